/* SPDX-License-Identifier: Apache-2.0 */
/* Console and exit through QEMU's semihosting, and the spare timer on a CCOMPARE. */
#include <duet/board.h>
#include <duet/irq.h>

#include "arch/xtensa/registers.h"

enum {
    SIMCALL_EXIT = 1,
    SIMCALL_WRITE = 4,
    STANDARD_OUTPUT = 1
};

static void simcall(uint32_t number, uint32_t first, const void *second, uint32_t third)
{
    register uint32_t a2 __asm__("a2") = number;
    register uint32_t a3 __asm__("a3") = first;
    register const void *a4 __asm__("a4") = second;
    register uint32_t a5 __asm__("a5") = third;

    __asm__ volatile("simcall" : "+r"(a2), "+r"(a3) : "r"(a4), "r"(a5) : "memory");
}

void duet_board_putc(char c)
{
    simcall(SIMCALL_WRITE, STANDARD_OUTPUT, &c, 1);
}

void duet_board_exit(int code)
{
    for (;;) {
        simcall(SIMCALL_EXIT, (uint32_t)code, NULL, 0);
    }
}

#ifdef DUET_IRQ_SPARE_TIMER
#define SR_SPARE_TIMER (SR_CCOMPARE0 + (DUET_IRQ_SPARE_TIMER != XCHAL_TIMER0_INTERRUPT))

void duet_spare_timer_start(uint32_t counts)
{
    uint32_t state = duet_irq_lock();

    /* The comparator sees only equality, so a moment that goes by unseen is moved further on. */
    for (;; counts = 2 * counts + 1) {
        uint32_t start = duet_time_count();

        SR_WRITE(SR_SPARE_TIMER, start + counts);
        if (duet_time_count() - start < counts ||
            (SR_READ(SR_INTERRUPT) & (1U << DUET_IRQ_SPARE_TIMER))) {
            break;
        }
    }
    duet_irq_unlock(state);
}

void duet_spare_timer_stop(void)
{
    /* A comparator cannot be switched off; this is as far away as it goes. */
    SR_WRITE(SR_SPARE_TIMER, SR_READ(SR_SPARE_TIMER) + 0x80000000U);
}
#endif
