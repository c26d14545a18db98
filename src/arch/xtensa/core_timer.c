/* SPDX-License-Identifier: Apache-2.0 */
/* Time and tick from CCOUNT and a CCOMPARE: for N-World, and for boards without a secure timer. */
#include <duet/board.h>

#include "registers.h"

/*
 * The timer that raises DUET_IRQ_TICK. A relayed line is no timer's own, and stands for the first.
 */
#if (DUET_TIMER1_BIT_ >> DUET_IRQ_TICK) & 1
#define TICK_TIMER 1
#elif (DUET_TIMER2_BIT_ >> DUET_IRQ_TICK) & 1
#define TICK_TIMER 2
#else
#define TICK_TIMER 0
#endif

uint32_t duet_time_count(void)
{
    uint32_t count;

    __asm__ volatile("rsr.ccount %0" : "=r"(count));
    return count;
}

void duet_board_tick_set(uint32_t count)
{
    if ((XCHAL_INTTYPE_MASK_SOFTWARE >> DUET_IRQ_TICK) & 1) {
        SR_WRITE(SR_INTCLEAR, 1U << DUET_IRQ_TICK);
    }
    SR_WRITE(SR_CCOMPARE0 + TICK_TIMER, count);
}
