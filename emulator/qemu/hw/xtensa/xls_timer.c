/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The secure timer of xls-virt: a 64-bit counter at the core clock with one-shot channels. */
#include "qemu/osdep.h"

#include "qemu/timer.h"
#include "sysemu/reset.h"
#include "xls_devices.h"

enum {
    COUNT_LO = 0x00,
    COUNT_HI = 0x04,
    CHANNEL_BASE = 0x20,
    CHANNEL_SIZE = 0x10
};
enum {
    COMPARE = 0x0,
    DELAY = 0x4,
    STOP = 0x8
};

typedef struct {
    QEMUTimer alarm;
    qemu_irq line;
    uint32_t compare;
    bool pending;
} Channel;

typedef struct {
    int64_t reset_ns;
    int64_t period_ns;
    Channel channel[XLS_TIMER_CHANNELS];
} Timer;

static uint64_t timer_count(const Timer *timer)
{
    return (qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL) - timer->reset_ns) / timer->period_ns;
}

static void channel_fire(void *opaque)
{
    Channel *channel = opaque;

    channel->pending = true;
    qemu_irq_raise(channel->line);
}

static void channel_stop(Channel *channel)
{
    timer_del(&channel->alarm);
    channel->pending = false;
    qemu_irq_lower(channel->line);
}

static void channel_arm(const Timer *timer, Channel *channel, uint64_t now, uint32_t compare)
{
    uint32_t wait = compare - (uint32_t)now;

    channel_stop(channel);
    channel->compare = compare;
    if ((int32_t)((uint32_t)now - compare) >= 0) {
        channel_fire(channel);
    } else {
        timer_mod(&channel->alarm, timer->reset_ns + (now + wait) * timer->period_ns);
    }
}

static Channel *channel_at(Timer *timer, hwaddr offset)
{
    hwaddr index = (offset - CHANNEL_BASE) / CHANNEL_SIZE;

    return offset >= CHANNEL_BASE && index < XLS_TIMER_CHANNELS ? &timer->channel[index] : NULL;
}

static uint64_t timer_read(void *opaque, hwaddr offset, unsigned size)
{
    const Channel *channel = channel_at(opaque, offset);

    if (offset == COUNT_LO || offset == COUNT_HI) {
        return extract64(timer_count(opaque), offset == COUNT_HI ? 32 : 0, 32);
    }
    if (channel && offset % CHANNEL_SIZE == COMPARE) {
        return channel->compare;
    }
    if (channel && offset % CHANNEL_SIZE == STOP) {
        return channel->pending;
    }
    return 0;
}

static void timer_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    Timer *timer = opaque;
    Channel *channel = channel_at(timer, offset);
    uint64_t now = timer_count(timer);

    if (!channel) {
        return;
    }
    switch (offset % CHANNEL_SIZE) {
    case COMPARE:
        channel_arm(timer, channel, now, value);
        break;
    case DELAY:
        channel_arm(timer, channel, now, now + value);
        break;
    case STOP:
        channel_stop(channel);
        break;
    }
}

static void timer_reset(void *opaque)
{
    Timer *timer = opaque;

    timer->reset_ns = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
    for (unsigned i = 0; i < XLS_TIMER_CHANNELS; ++i) {
        channel_stop(&timer->channel[i]);
        timer->channel[i].compare = 0;
    }
}

void xls_timer_create(hwaddr base, unsigned khz, const qemu_irq lines[XLS_TIMER_CHANNELS])
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(timer_read, timer_write);
    Timer *timer = g_new0(Timer, 1);

    assert(SCALE_MS % khz == 0);
    timer->period_ns = SCALE_MS / khz;
    for (unsigned i = 0; i < XLS_TIMER_CHANNELS; ++i) {
        Channel *channel = &timer->channel[i];

        channel->line = lines[i];
        timer_init_ns(&channel->alarm, QEMU_CLOCK_VIRTUAL, channel_fire, channel);
    }
    xls_map_registers("xls.timer", base, &ops, timer);
    qemu_register_reset(timer_reset, timer);
}
