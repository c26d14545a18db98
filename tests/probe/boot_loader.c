/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the probe may meet on a real board: a locked MPU entry and, where VECBASE cannot be moved, a
 * timer driver that traps. The test chooses the second with the model's switch.
 */
#include "arch/xtensa/mpu.h"

static bool is_driver_broken;

__attribute__((constructor)) static void boot(void)
{
    MPU_WRITE(XCHAL_MPU_ENTRIES - 1U, 0xfffff000U | ENTRY_ENABLE | ENTRY_LOCK, (uint32_t)DEVICE);
    SR_WRITE(SR_VECBASE, 0);
    is_driver_broken = SR_READ(SR_VECBASE) != 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for a wrapped function. */
void __real_duet_board_tick_set(uint32_t count);

void __wrap_duet_board_tick_set(uint32_t count)
{
    if (is_driver_broken) {
        __asm__ volatile("ill");
    }
    __real_duet_board_tick_set(count);
}
/* NOLINTEND(bugprone-reserved-identifier) */
