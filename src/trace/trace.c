/* SPDX-License-Identifier: Apache-2.0 */
/* The event trace: a ring in secure memory, and its printed form. Linked only when it is on. */
#include <duet/board.h>
#include <duet/trace.h>

#include "../arch/xtensa/port.h"

_Static_assert((DUET_TRACE_EVENTS & (DUET_TRACE_EVENTS - 1)) == 0,
               "DUET_TRACE_EVENTS must be a power of two");

static struct event {
    uint32_t time;
    uint32_t kind_and_detail;
    uint32_t word;
} events[DUET_TRACE_EVENTS];

/* Both count from reset. */
static uint32_t recorded, printed;
static uint32_t last_kind;

void duet_trace_record(uint32_t kind, uint32_t detail, uint32_t word)
{
    uint32_t ps = duet_port_lock();

    events[recorded++ % DUET_TRACE_EVENTS] =
        (struct event){duet_time_count(), detail << 8 | kind, word};
    last_kind = kind;
    duet_port_unlock(ps);
}

/* Called by the port as it switches a thread in. */
void duet_trace_switch(void)
{
    duet_trace_record(DUET_TRACE_THREAD, (uintptr_t)duet_cpu.current,
                      (uintptr_t)duet_cpu.current->object.name);
}

/* Called by the port in place of the handler. */
void duet_trace_interrupt(void *argument, duet_irq_handler_t handler, uint32_t leading_zeros)
{
    duet_trace_record(DUET_TRACE_IRQ_BEGIN, 31 - leading_zeros, (uintptr_t)handler);
    handler(argument);
    duet_trace_record(DUET_TRACE_IRQ_END, 31 - leading_zeros, 0);
}

static void print_line(const char *tag, uint32_t first, uint32_t second, uint32_t third)
{
    const uint32_t numbers[] = {first, second, third};

    while (*tag) {
        duet_board_putc(*tag++);
    }
    for (size_t i = 0; i < 3; i++) {
        duet_board_putc(' ');
        for (int shift = (31 - __builtin_clz(numbers[i] | 1)) & ~3; shift >= 0; shift -= 4) {
            duet_board_putc("0123456789abcdef"[(numbers[i] >> shift) & 0xf]);
        }
    }
    duet_board_putc('\n');
}

/* A line `@@` comes first, and again after events have been lost. */
static bool print_one(void)
{
    uint32_t ps = duet_port_lock();
    uint32_t waiting = recorded - printed;
    uint32_t lost = waiting > DUET_TRACE_EVENTS ? waiting - DUET_TRACE_EVENTS : 0;

    if (waiting) {
        if (lost || !printed) {
            print_line("@@", DUET_TIME_HZ, lost, DUET_TRACE_EVENTS);
            printed += lost;
        }

        const struct event *event = &events[printed++ % DUET_TRACE_EVENTS];

        print_line("@", event->time, event->kind_and_detail, event->word);
    }
    duet_port_unlock(ps);
    return waiting;
}

void duet_trace_print(void)
{
    for (uint32_t left = DUET_TRACE_EVENTS; left && print_one(); left--) {
    }
}

bool duet_trace_idle(void)
{
    if (last_kind != DUET_TRACE_SLEEP) {
        duet_trace_record(DUET_TRACE_SLEEP, 0, 0);
    }
    return DUET_TRACE_WHEN_IDLE && print_one();
}
