// SPDX-License-Identifier: GPL-2.0-only
/*
 * Attaches Linux's remoteproc core to the N-World of a running Duet system.
 *
 * The Xtensa's S-World starts and restarts that world, so there is nothing to load or stop. The
 * resource table is at the start of the shared window. A guest that has restarted sets
 * VIRTIO_CONFIG_S_NEEDS_RESET in it and rings; the driver then detaches and attaches again, which
 * gives both sides clean rings.
 *
 * Attaching, detaching and the rings' callbacks all happen in the doorbell's interrupt thread, so
 * no callback can meet a ring that is being freed.
 */
#include <linux/amba/serial.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_reserved_mem.h>
#include <linux/platform_device.h>
#include <linux/remoteproc.h>
#include <linux/virtio_config.h>
#include <linux/virtio_ids.h>

#define RING_COUNT	 2
#define PL011_FIFO_DEPTH 32

/* Exported, but declared in a header that only drivers inside the kernel's tree can include. */
irqreturn_t rproc_vq_interrupt(struct rproc *rproc, int vq_id);

/* The order of the node's memory-region property. */
enum { REGION_TABLE, REGION_RING0, REGION_RING1, REGION_BUFFERS, REGION_COUNT };

/* The resource table that Duet writes: one entry, an RPMsg device. */
#define TABLE_ENTRY_OFFSET  (sizeof(struct resource_table) + sizeof(u32))
#define TABLE_DEVICE_OFFSET (TABLE_ENTRY_OFFSET + sizeof(struct fw_rsc_hdr))
#define TABLE_SIZE                                                                                 \
	(TABLE_DEVICE_OFFSET + sizeof(struct fw_rsc_vdev) +                                        \
	 RING_COUNT * sizeof(struct fw_rsc_vdev_vring))

struct duet {
	struct rproc *rproc;
	void __iomem *doorbell;
	struct reserved_mem *region[REGION_COUNT];
	void *mapped[REGION_BUFFERS];
	u32 remote_window;
	int irq;
};

/* The doorbell is a PL011 in which each byte is a ring. A real board has a mailbox here. */
static void doorbell_start(struct duet *duet)
{
	writel(UART01x_LCRH_WLEN_8 | UART01x_LCRH_FEN, duet->doorbell + UART011_LCRH);
	writel(UART011_RXIM | UART011_RTIM, duet->doorbell + UART011_IMSC);
	writel(UART01x_CR_UARTEN | UART011_CR_TXE | UART011_CR_RXE, duet->doorbell + UART011_CR);
}

static void doorbell_acknowledge(struct duet *duet)
{
	int i;

	for (i = 0; i < PL011_FIFO_DEPTH; i++) {
		if (readl(duet->doorbell + UART01x_FR) & UART01x_FR_RXFE)
			break;
		readl(duet->doorbell + UART01x_DR);
	}
}

static void duet_kick(struct rproc *rproc, int ring)
{
	struct duet *duet = rproc->priv;

	writel(1, duet->doorbell + UART01x_DR);
}

static int duet_prepare(struct rproc *rproc)
{
	struct duet *duet = rproc->priv;
	struct device *dev = rproc->dev.parent;
	struct rproc_mem_entry *entry;
	int i;

	for (i = REGION_RING0; i < REGION_COUNT; i++) {
		const struct reserved_mem *region = duet->region[i];
		u32 remote = duet->remote_window + region->base - duet->region[REGION_TABLE]->base;

		if (i == REGION_BUFFERS)
			entry = rproc_of_resm_mem_entry_init(dev, i, region->size, remote,
							     "vdev0buffer");
		else
			entry = rproc_mem_entry_init(dev, duet->mapped[i], region->base,
						     region->size, remote, NULL, NULL,
						     "vdev0vring%d", i - REGION_RING0);
		if (!entry)
			return -ENOMEM;
		rproc_add_carveout(rproc, entry);
	}
	return 0;
}

static struct resource_table *duet_get_table(struct rproc *rproc, size_t *size)
{
	struct duet *duet = rproc->priv;

	*size = TABLE_SIZE;
	return duet->mapped[REGION_TABLE];
}

static int duet_leave_running(struct rproc *rproc)
{
	return 0;
}

static const struct rproc_ops duet_ops = {
	.prepare = duet_prepare,
	.attach = duet_leave_running,
	.detach = duet_leave_running,
	.stop = duet_leave_running,
	.kick = duet_kick,
	.get_loaded_rsc_table = duet_get_table,
};

static struct fw_rsc_vdev *duet_device(struct duet *duet)
{
	return duet->mapped[REGION_TABLE] + TABLE_DEVICE_OFFSET;
}

/* False until the Xtensa has started, and written its table. */
static bool duet_table_is_ready(struct duet *duet)
{
	const struct resource_table *table = duet->mapped[REGION_TABLE];

	if (READ_ONCE(table->ver) != 1)
		return false;
	rmb(); /* The entry is read after the version. */
	return table->num == 1 && table->offset[0] == TABLE_ENTRY_OFFSET &&
	       duet_device(duet)->id == VIRTIO_ID_RPMSG;
}

static irqreturn_t duet_interrupt(int irq, void *data)
{
	struct duet *duet = data;
	struct rproc *rproc = duet->rproc;
	int ring;

	doorbell_acknowledge(duet);
	if (rproc->state == RPROC_ATTACHED &&
	    (READ_ONCE(duet_device(duet)->status) & VIRTIO_CONFIG_S_NEEDS_RESET)) {
		dev_warn(&rproc->dev, "the guest has restarted; attaching again\n");
		rproc_detach(rproc);
	}
	/* rproc_boot() reports its own failure. The next ring brings another attempt. */
	if (rproc->state == RPROC_DETACHED && duet_table_is_ready(duet))
		rproc_boot(rproc);
	if (rproc->state == RPROC_ATTACHED)
		for (ring = 0; ring < RING_COUNT; ring++)
			rproc_vq_interrupt(rproc, ring);
	return IRQ_HANDLED;
}

static int duet_find_memory(struct device *dev, struct duet *duet)
{
	int i;

	if (of_property_read_u32(dev->of_node, "duet,remote-window", &duet->remote_window))
		return dev_err_probe(dev, -EINVAL, "no duet,remote-window\n");
	for (i = 0; i < REGION_COUNT; i++) {
		struct device_node *node = of_parse_phandle(dev->of_node, "memory-region", i);

		duet->region[i] = node ? of_reserved_mem_lookup(node) : NULL;
		of_node_put(node);
		if (!duet->region[i])
			return dev_err_probe(dev, -EINVAL, "no memory-region %d\n", i);
		if (i == REGION_BUFFERS)
			break;
		duet->mapped[i] = devm_memremap(dev, duet->region[i]->base, duet->region[i]->size,
						MEMREMAP_WC);
		if (IS_ERR(duet->mapped[i]))
			return PTR_ERR(duet->mapped[i]);
	}
	return 0;
}

static int duet_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rproc *rproc;
	struct duet *duet;
	int error;

	rproc = devm_rproc_alloc(dev, "xtensa", &duet_ops, NULL, sizeof(*duet));
	if (!rproc)
		return -ENOMEM;
	rproc->state = RPROC_DETACHED;
	rproc->auto_boot = false;
	rproc->sysfs_read_only = true;
	duet = rproc->priv;
	duet->rproc = rproc;
	platform_set_drvdata(pdev, duet);

	duet->doorbell = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(duet->doorbell))
		return PTR_ERR(duet->doorbell);
	duet->irq = platform_get_irq(pdev, 0);
	if (duet->irq < 0)
		return duet->irq;
	error = duet_find_memory(dev, duet);
	if (!error)
		error = devm_rproc_add(dev, rproc);
	if (!error)
		error = request_threaded_irq(duet->irq, NULL, duet_interrupt, IRQF_ONESHOT,
					     dev_name(dev), duet);
	if (error)
		return error;

	doorbell_start(duet);
	irq_wake_thread(duet->irq, duet);
	return 0;
}

static int duet_remove(struct platform_device *pdev)
{
	struct duet *duet = platform_get_drvdata(pdev);

	free_irq(duet->irq, duet);
	if (duet->rproc->state == RPROC_ATTACHED)
		rproc_detach(duet->rproc);
	return 0;
}

static const struct of_device_id duet_match[] = {
	{ .compatible = "duet,xls-virt-rproc" },
	{},
};
MODULE_DEVICE_TABLE(of, duet_match);

static struct platform_driver duet_driver = {
	.probe = duet_probe,
	.remove = duet_remove,
	.driver = { .name = "duet-rproc", .of_match_table = duet_match },
};
module_platform_driver(duet_driver);

MODULE_DESCRIPTION("Attach-only remoteproc driver for Duet's N-World");
MODULE_LICENSE("GPL");
