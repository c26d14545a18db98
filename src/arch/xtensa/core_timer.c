/* SPDX-License-Identifier: Apache-2.0 */
/* Time and tick from CCOUNT and CCOMPARE0: for N-World, and for boards without a secure timer. */
#include <duet/board.h>

#include "registers.h"

uint32_t duet_time_count(void)
{
    uint32_t count;

    __asm__ volatile("rsr.ccount %0" : "=r"(count));
    return count;
}

void duet_board_tick_set(uint32_t count)
{
    SR_WRITE(SR_CCOMPARE0, count);
}
