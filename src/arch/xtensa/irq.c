/* SPDX-License-Identifier: Apache-2.0 */
/* The interrupt API of <duet/irq.h>. */
#include <duet/board.h>

#include "port.h"

#ifndef DUET_LATCHED_LINES
#define DUET_LATCHED_LINES 0
#endif

#define CLEARABLE_LINES (XCHAL_INTTYPE_MASK_SOFTWARE | XCHAL_INTTYPE_MASK_EXTERN_EDGE)

/* Constant without a latch, so that such a board need not supply duet_board_latch(). */
#define IS_LATCHED(line) (DUET_LATCHED_LINES != 0 && is_in(DUET_LATCHED_LINES, line))

/* The handlers of lines that are cleared first; their vectors point here. */
static struct duet_vector behind_clear[XCHAL_NUM_INTERRUPTS];

static const uint32_t lines_at[] = {LOW_LINES,         DUET_MID_LINES_2_, DUET_MID_LINES_3_,
                                    DUET_MID_LINES_4_, DUET_MID_LINES_5_, DUET_MID_LINES_6_};

static bool is_in(uint32_t lines, uint32_t line)
{
    return (lines >> line) & 1U;
}

static struct duet_vector *vector_of(uint32_t line)
{
    return &duet_cpu.vectors[31 - line];
}

static int check(uint32_t line)
{
    if (line >= XCHAL_NUM_INTERRUPTS) {
        return DUET_ERROR_PARAMETER;
    }
    return is_in(OWN_LINES, line) ? DUET_OK : DUET_ERROR_DENIED;
}

static void clear_and_handle(void *argument)
{
    uint32_t line = (uintptr_t)argument;

    if (IS_LATCHED(line)) {
        duet_board_latch(line, false);
    } else {
        SR_WRITE(SR_INTCLEAR, 1U << line);
    }
    behind_clear[line].handler(behind_clear[line].argument);
}

int duet_irq_attach(uint32_t line, duet_irq_handler_t handler, void *argument)
{
    int status = handler ? check(line) : DUET_ERROR_PARAMETER;

    if (status == DUET_OK) {
        struct duet_vector *vector = vector_of(line);
        uint32_t ps = duet_port_lock();

        if (is_in(CLEARABLE_LINES | DUET_LATCHED_LINES, line)) {
            *vector = (struct duet_vector){clear_and_handle, (void *)(uintptr_t)line};
            vector = &behind_clear[line];
        }
        *vector = (struct duet_vector){handler, argument};
        duet_port_unlock(ps);
    }
    return status;
}

__attribute__((noinline)) static int set_enabled(uint32_t line, uint32_t on)
{
    int status = check(line);

    if (status != DUET_OK) {
        return status;
    }
    if (on && !vector_of(line)->handler) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();
    uint32_t enabled = (duet_cpu.enabled & ~(1U << line)) | on << line;

    duet_cpu.enabled = enabled;
#pragma GCC unroll 6
    for (int i = 0; i < TOP_LEVEL; i++) {
        duet_cpu.enabled_at[i] = enabled & lines_at[i];
    }
    duet_port_apply_enabled();
    duet_port_unlock(ps);
    return DUET_OK;
}

int duet_irq_enable(uint32_t line)
{
    return set_enabled(line, 1);
}

int duet_irq_disable(uint32_t line)
{
    return set_enabled(line, 0);
}

int duet_irq_trigger(uint32_t line)
{
    int status = check(line);

    if (status != DUET_OK) {
        return status;
    }
    if (IS_LATCHED(line)) {
        duet_board_latch(line, true);
    } else if (is_in(XCHAL_INTTYPE_MASK_SOFTWARE, line)) {
        SR_WRITE(SR_INTSET, 1U << line);
    } else {
        return DUET_ERROR_PARAMETER;
    }
    return DUET_OK;
}

uint32_t duet_irq_lock(void)
{
    return duet_port_lock();
}

void duet_irq_unlock(uint32_t state)
{
    uint32_t level = state & PS_INTLEVEL_MASK;

    duet_port_leave((duet_port_ps() & ~(uint32_t)PS_INTLEVEL_MASK) |
                    (level ? level : THREAD_INTLEVEL));
}
