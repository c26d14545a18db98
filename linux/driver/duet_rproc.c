// SPDX-License-Identifier: GPL-2.0-only
/*
 * The remoteproc driver of an Xtensa that runs Duet. The device tree chooses how it works.
 *
 * With a control block, Linux loads firmware, and asks through that block for it to be started and
 * stopped. On a dual-OS the firmware is the guest, and S-World verifies it and answers. Otherwise
 * it is all that the core runs, and the reset controller answers.
 *
 * Without one, S-World starts and restarts the guest, and Linux attaches to it. A guest that has
 * restarted sets VIRTIO_CONFIG_S_NEEDS_RESET in the resource table and rings; the driver then
 * detaches and attaches again, which gives both sides clean rings.
 *
 * The rings' callbacks run under the rproc's lock, so none can meet a ring that is being freed.
 */
#include <linux/amba/serial.h>
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_reserved_mem.h>
#include <linux/platform_device.h>
#include <linux/remoteproc.h>
#include <linux/virtio_config.h>
#include <linux/virtio_ids.h>

#define RING_COUNT	 2
#define PL011_FIFO_DEPTH 32
#define MAX_LOADED	 8

/* Verifying an image runs in the time that S-World leaves to the guest. */
#define ANSWER_TIMEOUT_US (30 * USEC_PER_SEC)
#define ANSWER_POLL_US	  2000

#define CLOSING_SLEEPS	 10
#define CLOSING_SLEEP_MS 4

/* Exported, but declared in a header that only drivers inside the kernel's tree can include. */
irqreturn_t rproc_vq_interrupt(struct rproc *rproc, int vq_id);

/* The order of the node's memory-region property. */
enum { REGION_TABLE, REGION_RING0, REGION_RING1, REGION_BUFFERS, REGION_COUNT };

/* The resource table of a guest that Linux attaches to: one entry, an RPMsg device. */
#define TABLE_ENTRY_OFFSET  (sizeof(struct resource_table) + sizeof(u32))
#define TABLE_DEVICE_OFFSET (TABLE_ENTRY_OFFSET + sizeof(struct fw_rsc_hdr))
#define TABLE_SIZE                                                                                 \
	(TABLE_DEVICE_OFFSET + sizeof(struct fw_rsc_vdev) +                                        \
	 RING_COUNT * sizeof(struct fw_rsc_vdev_vring))

/* duet_remoteproc_control_t of <duet/remoteproc.h>. */
#define CONTROL_VERSION 1

enum { STATE_STOPPED, STATE_RUNNING, STATE_CRASHED, STATE_EXITED, STATE_REFUSED };

struct duet_control {
	u32 request;
	u32 reserved[31];
	u32 version;
	u32 answered;
	u32 state;
	char reason[116];
};

struct duet_memory {
	phys_addr_t base;
	size_t size;
	u32 remote; /* its address on the Xtensa */
	void *mapped;
};

struct duet {
	struct rproc *rproc;
	void __iomem *doorbell;
	struct duet_control *control;
	struct duet_memory region[REGION_COUNT];
	struct duet_memory loaded[MAX_LOADED];
	int loaded_count;
	int irq;
	bool end_reported;
};

/* The doorbell is a PL011 in which each byte is a ring. A real board has a mailbox here. */
static void doorbell_start(struct duet *duet)
{
	writel(UART01x_LCRH_WLEN_8 | UART01x_LCRH_FEN, duet->doorbell + UART011_LCRH);
	writel(UART011_RXIM | UART011_RTIM, duet->doorbell + UART011_IMSC);
	writel(UART01x_CR_UARTEN | UART011_CR_TXE | UART011_CR_RXE, duet->doorbell + UART011_CR);
}

/* Reads even an empty FIFO: enabling it drops an earlier byte, but not that byte's interrupt. */
static void doorbell_acknowledge(struct duet *duet)
{
	int i;

	for (i = 0; i < PL011_FIFO_DEPTH; i++) {
		readl(duet->doorbell + UART01x_DR);
		if (readl(duet->doorbell + UART01x_FR) & UART01x_FR_RXFE)
			break;
	}
}

static void duet_kick(struct rproc *rproc, int ring)
{
	struct duet *duet = rproc->priv;

	writel(1, duet->doorbell + UART01x_DR);
}

static int duet_add_carveout(struct rproc *rproc, const struct duet_memory *memory,
			     const char *name)
{
	struct rproc_mem_entry *entry =
		rproc_mem_entry_init(rproc->dev.parent, memory->mapped, memory->base, memory->size,
				     memory->remote, NULL, NULL, "%s", name);

	if (!entry)
		return -ENOMEM;
	rproc_add_carveout(rproc, entry);
	return 0;
}

static int duet_prepare_rings(struct rproc *rproc)
{
	struct duet *duet = rproc->priv;
	const struct duet_memory *buffers = &duet->region[REGION_BUFFERS];
	struct rproc_mem_entry *entry = rproc_of_resm_mem_entry_init(
		rproc->dev.parent, REGION_BUFFERS, buffers->size, buffers->remote, "vdev0buffer");

	if (!entry)
		return -ENOMEM;
	rproc_add_carveout(rproc, entry);
	if (duet_add_carveout(rproc, &duet->region[REGION_RING0], "vdev0vring0"))
		return -ENOMEM;
	return duet_add_carveout(rproc, &duet->region[REGION_RING1], "vdev0vring1");
}

/* Whether the firmware has given up the rings. The rproc's lock is held. */
static bool duet_needs_reset(struct rproc *rproc)
{
	struct rproc_vdev *vdev = list_first_entry_or_null(&rproc->rvdevs, struct rproc_vdev, node);
	struct fw_rsc_vdev *device;

	if (!vdev)
		return false;
	device = (void *)rproc->table_ptr + vdev->rsc_offset;
	return READ_ONCE(device->status) & VIRTIO_CONFIG_S_NEEDS_RESET;
}

static void duet_serve_rings(struct rproc *rproc)
{
	int ring;

	for (ring = 0; ring < RING_COUNT; ring++)
		rproc_vq_interrupt(rproc, ring);
}

/* Loading, starting and stopping. */

/* Asks for a fresh run or for a halt, and returns the state that follows, or an error. */
static int duet_ask(struct duet *duet, bool run)
{
	struct duet_control *control = duet->control;
	u32 request = ((READ_ONCE(control->request) | 1) + 1) | run;
	u32 seen;
	int error;

	error = read_poll_timeout(READ_ONCE, seen, seen == CONTROL_VERSION, ANSWER_POLL_US,
				  ANSWER_TIMEOUT_US, false, control->version);
	if (!error) {
		wmb(); /* The firmware is in place before it is asked for. */
		WRITE_ONCE(control->request, request);
		error = read_poll_timeout(READ_ONCE, seen, seen == request, ANSWER_POLL_US,
					  ANSWER_TIMEOUT_US, false, control->answered);
	}
	if (error) {
		dev_err(&duet->rproc->dev,
			"no answer; does S-World call duet_remoteproc_start()?\n");
		return error;
	}
	rmb(); /* The state is read after the answer. */
	return READ_ONCE(control->state) & S32_MAX;
}

static void duet_log_reason(struct duet *duet, const char *what)
{
	char reason[sizeof(duet->control->reason)];

	memcpy(reason, duet->control->reason, sizeof(reason));
	dev_err(&duet->rproc->dev, "the firmware %s: %.*s\n", what, (int)sizeof(reason),
		reason[0] ? reason : "see its log");
}

static int duet_stop(struct rproc *rproc)
{
	int state = duet_ask(rproc->priv, false);

	return min(state, 0);
}

/* A run that ends at once has started too. The doorbell that tells of its end is still to come. */
static int duet_start(struct rproc *rproc)
{
	struct duet *duet = rproc->priv;
	int state = duet_ask(duet, true);

	duet->end_reported = false;
	if (state == STATE_REFUSED) {
		duet_log_reason(duet, "was refused");
		return -EKEYREJECTED;
	}
	if (state < 0)
		duet_stop(rproc);
	return min(state, 0);
}

/* Crash recovery does not come here, so the log of a run that crashed is kept. */
static int duet_prepare_load(struct rproc *rproc)
{
	struct duet *duet = rproc->priv;
	int i, error;

	/* The Xtensa may have outlived an earlier Linux. */
	error = duet_stop(rproc);
	if (error)
		return error;
	error = duet_add_carveout(rproc, &duet->region[REGION_TABLE], "table");
	for (i = 0; !error && i < duet->loaded_count; i++) {
		memset(duet->loaded[i].mapped, 0, duet->loaded[i].size);
		error = duet_add_carveout(rproc, &duet->loaded[i], "loaded");
	}
	return error ?: duet_prepare_rings(rproc);
}

static const struct rproc_ops duet_load_ops = {
	.prepare = duet_prepare_load,
	.start = duet_start,
	.stop = duet_stop,
	.kick = duet_kick,
};

static void duet_watch_run(struct duet *duet)
{
	struct rproc *rproc = duet->rproc;
	u32 state = READ_ONCE(duet->control->state);

	if (duet->end_reported || (state == STATE_RUNNING && !duet_needs_reset(rproc)))
		return;
	duet->end_reported = true;
	rmb(); /* The reason is read after the state. */
	if (state == STATE_EXITED) {
		dev_info(&rproc->dev, "the firmware has finished\n");
		return;
	}
	duet_log_reason(duet, state == STATE_RUNNING ? "has given up its rings" : "has crashed");
	rproc_report_crash(rproc, RPROC_FATAL_ERROR);
}

static irqreturn_t duet_load_interrupt(int irq, void *data)
{
	struct duet *duet = data;
	struct rproc *rproc = duet->rproc;

	doorbell_acknowledge(duet);
	mutex_lock(&rproc->lock);
	if (rproc->state == RPROC_RUNNING) {
		duet_serve_rings(rproc);
		duet_watch_run(duet);
	}
	mutex_unlock(&rproc->lock);
	return IRQ_HANDLED;
}

/* Attaching. Only the doorbell's thread changes the state. */

static struct resource_table *duet_get_table(struct rproc *rproc, size_t *size)
{
	struct duet *duet = rproc->priv;

	*size = TABLE_SIZE;
	return duet->region[REGION_TABLE].mapped;
}

static int duet_leave_running(struct rproc *rproc)
{
	return 0;
}

static const struct rproc_ops duet_attach_ops = {
	.prepare = duet_prepare_rings,
	.attach = duet_leave_running,
	.detach = duet_leave_running,
	.stop = duet_leave_running,
	.kick = duet_kick,
	.get_loaded_rsc_table = duet_get_table,
};

/* False until the Xtensa has started, and written its table. */
static bool duet_table_is_ready(struct duet *duet)
{
	const struct resource_table *table = duet->region[REGION_TABLE].mapped;
	const struct fw_rsc_vdev *device = (const void *)table + TABLE_DEVICE_OFFSET;

	if (READ_ONCE(table->ver) != 1)
		return false;
	rmb(); /* The entry is read after the version. */
	return table->num == 1 && table->offset[0] == TABLE_ENTRY_OFFSET &&
	       device->id == VIRTIO_ID_RPMSG;
}

/*
 * A device that comes back while its last file is still open gets another number. This thread
 * outranks the programs that the detach has woken, so it lets them run. Many short sleeps do that
 * even if the processor is taken away during some.
 */
static void duet_let_files_close(void)
{
	int i;

	for (i = 0; i < CLOSING_SLEEPS; i++)
		msleep(CLOSING_SLEEP_MS);
}

static irqreturn_t duet_attach_interrupt(int irq, void *data)
{
	struct duet *duet = data;
	struct rproc *rproc = duet->rproc;
	bool restarted = false;

	doorbell_acknowledge(duet);
	mutex_lock(&rproc->lock);
	if (rproc->state == RPROC_ATTACHED) {
		duet_serve_rings(rproc);
		restarted = duet_needs_reset(rproc);
	}
	mutex_unlock(&rproc->lock);

	if (restarted) {
		dev_warn(&rproc->dev, "the guest has restarted; attaching again\n");
		rproc_detach(rproc);
		duet_let_files_close();
	}
	/* rproc_boot() reports its own failure. The next ring brings another attempt. */
	if (rproc->state == RPROC_DETACHED && duet_table_is_ready(duet))
		rproc_boot(rproc);
	return IRQ_HANDLED;
}

/* The device tree. */

/* A region lies in the window that begins with the table, unless it has a duet,remote-address. */
static int duet_find_region(struct device *dev, struct duet *duet, const char *property, int index,
			    struct duet_memory *memory)
{
	const struct duet_memory *window = &duet->region[REGION_TABLE];
	struct device_node *node = of_parse_phandle(dev->of_node, property, index);
	const struct reserved_mem *region = node ? of_reserved_mem_lookup(node) : NULL;

	if (region) {
		memory->base = region->base;
		memory->size = region->size;
		memory->remote = window->remote + memory->base - window->base;
		of_property_read_u32(node, "duet,remote-address", &memory->remote);
	}
	of_node_put(node);
	if (!region)
		return dev_err_probe(dev, -EINVAL, "no %s %d\n", property, index);
	/* The DMA pool maps the buffers. */
	if (memory == &duet->region[REGION_BUFFERS])
		return 0;
	memory->mapped = devm_memremap(dev, memory->base, memory->size, MEMREMAP_WC);
	return PTR_ERR_OR_ZERO(memory->mapped);
}

static int duet_find_memory(struct device *dev, struct duet *duet, bool loads)
{
	struct duet_memory control;
	int i, error = 0;

	if (of_property_read_u32(dev->of_node, "duet,remote-window",
				 &duet->region[REGION_TABLE].remote))
		return dev_err_probe(dev, -EINVAL, "no duet,remote-window\n");
	for (i = 0; !error && i < REGION_COUNT; i++)
		error = duet_find_region(dev, duet, "memory-region", i, &duet->region[i]);
	if (error || !loads)
		return error;

	duet->loaded_count = of_count_phandle_with_args(dev->of_node, "duet,loaded-memory", NULL);
	if (duet->loaded_count < 1 || duet->loaded_count > MAX_LOADED)
		return dev_err_probe(dev, -EINVAL, "duet,loaded-memory needs 1 to %d regions\n",
				     MAX_LOADED);
	for (i = 0; !error && i < duet->loaded_count; i++)
		error = duet_find_region(dev, duet, "duet,loaded-memory", i, &duet->loaded[i]);
	if (!error)
		error = duet_find_region(dev, duet, "duet,control", 0, &control);
	if (!error)
		duet->control = control.mapped;
	return error;
}

static int duet_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool loads = of_find_property(dev->of_node, "duet,control", NULL);
	const char *firmware = NULL;
	struct rproc *rproc;
	struct duet *duet;
	int error;

	of_property_read_string(dev->of_node, "firmware-name", &firmware);
	rproc = devm_rproc_alloc(dev, "xtensa", loads ? &duet_load_ops : &duet_attach_ops, firmware,
				 sizeof(*duet));
	if (!rproc)
		return -ENOMEM;
	rproc->auto_boot = loads && firmware;
	if (!loads) {
		rproc->state = RPROC_DETACHED;
		rproc->sysfs_read_only = true;
	}
	duet = rproc->priv;
	duet->rproc = rproc;
	platform_set_drvdata(pdev, duet);

	duet->doorbell = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(duet->doorbell))
		return PTR_ERR(duet->doorbell);
	duet->irq = platform_get_irq(pdev, 0);
	if (duet->irq < 0)
		return duet->irq;
	error = duet_find_memory(dev, duet, loads);
	if (error)
		return error;

	doorbell_start(duet);
	error = devm_rproc_add(dev, rproc);
	if (!error)
		error = request_threaded_irq(duet->irq, NULL,
					     loads ? duet_load_interrupt : duet_attach_interrupt,
					     IRQF_ONESHOT, dev_name(dev), duet);
	if (!error)
		irq_wake_thread(duet->irq, duet);
	return error;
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

MODULE_DESCRIPTION("Remoteproc driver for an Xtensa that runs Duet");
MODULE_LICENSE("GPL");
