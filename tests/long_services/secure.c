/* SPDX-License-Identifier: Apache-2.0 */
#include <string.h>

#include <duet/board.h>
#include <duet/config.h>
#include <duet/irq.h>
#include <duet/long_service.h>
#include <duet/monitor.h>

#include "cover.h"

#define SECRET 0x5ec2e7edU

static volatile int32_t inside, begun, ended, ended_before_hook;

DUET_LONG_SERVICE(long_stir, uint32_t rounds, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    return stir(rounds, a, b, c, d);
}

static void watch_clock(uint32_t counts)
{
    uint32_t start = duet_time_count();

    while (duet_time_count() - start < counts) {
    }
}

static void set_cover(enum cover cover, bool on)
{
    static uint32_t state;

    if (cover == HOLD) {
        (on ? duet_long_service_hold : duet_long_service_release)();
    } else if (cover == IRQ_LOCK && on) {
        state = duet_irq_lock();
    } else if (cover == IRQ_LOCK) {
        duet_irq_unlock(state);
    } else {
        set_kernel_cover(cover, on);
    }
}

DUET_LONG_SERVICE(long_wait, uint32_t counts, uint32_t cover)
{
    volatile uint32_t secret[64] = {SECRET, ~SECRET};

    begun++;
    set_cover(cover, true);
    inside = true;
    watch_clock(counts);
    duet_long_service_yield();
    inside = false;
    set_cover(cover, false);
    watch_clock(counts);
    ended++;
    return secret[0] == SECRET && duet_long_service_is_caller();
}

DUET_LONG_SERVICE(long_use_kernel, uint32_t count)
{
    return pass_messages(0, count);
}

DUET_SERVICE(use_kernel, uint32_t count)
{
    return pass_messages(1, count);
}

/* It reaches only the stack's lowest word. */
DUET_LONG_SERVICE(long_overflow)
{
    extern uint32_t duet_long_stack[];

    duet_long_stack[0] = 0;
    return 0;
}

static int32_t count_secrets(void)
{
    const volatile uint32_t *ram = (const uint32_t *)DUET_RAM_BASE;
    int32_t count = 0;

    for (size_t i = 0; i < DUET_RAM_SIZE / 4 - 1; i++) {
        count += ram[i] == SECRET && ram[i + 1] == ~SECRET;
    }
    return count;
}

DUET_SERVICE(ask, uint32_t fact)
{
    duet_guest_info_t guest;

    switch (fact) {
    case HAS_KERNEL:
        return has_kernel;
    case IS_INSIDE:
        return inside;
    case BEGUN:
        return begun;
    case ENDED:
        return ended;
    case ENDED_BEFORE_HOOK:
        return ended_before_hook;
    case SECRETS:
        return count_secrets();
    case STARTS:
        duet_guest_inspect(&guest);
        return (int32_t)guest.starts;
    default:
        return (int32_t)duet_ns_time();
    }
}

DUET_SERVICE(restart)
{
    duet_guest_restart();
    return DUET_OK;
}

static void note_end(duet_guest_event_t event)
{
    if (event == DUET_GUEST_ENDED) {
        ended_before_hook = ended;
    }
}

DUET_GUEST_HOOK(note_end);
