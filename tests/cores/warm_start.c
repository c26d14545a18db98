/* SPDX-License-Identifier: Apache-2.0 */
/* Starts a second time, on a core that the first run has left as no reset would. */
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/system.h>

#include "check.h"
#include "registers.h"

#define SECOND_RUN     0x3a173a17
#define ON_ANY_ACCESS  0xc0000000 /* to any of 64 bytes */
#define SR_ICOUNT      236
#define SR_ICOUNTLEVEL 237
#define LATCHING_LINES (XCHAL_INTTYPE_MASK_SOFTWARE | XCHAL_INTTYPE_MASK_EXTERN_EDGE)

static uint32_t marker __attribute__((section(".noinit")));
static volatile uint32_t initialised = 7, zeroed;

void duet_reset(void);
void duet_port_start(void);

static void leave_a_mess_and_restart(void)
{
    marker = SECOND_RUN;
    initialised = zeroed = 1;
    /* Nothing that follows takes effect at this level. */
    SR_WRITE(SR_PS, PS_INTLEVEL_MASK);
    SR_WRITE(SR_INTSET, UINT32_MAX);
    SR_WRITE(SR_INTENABLE, UINT32_MAX);
    SR_WRITE(SR_CCOMPARE0 + XCHAL_NUM_TIMERS - 1, SR_READ(SR_CCOUNT) + 50);
    SR_WRITE(SR_IBREAKA0, (uintptr_t)duet_port_start);
    SR_WRITE(SR_IBREAKENABLE, 1);
    SR_WRITE(SR_DBREAKA0, (uintptr_t)&zeroed & ~63U);
    SR_WRITE(SR_DBREAKC0, ON_ANY_ACCESS);
    SR_WRITE(SR_ICOUNT, -200);
    SR_WRITE(SR_ICOUNTLEVEL, XCHAL_DEBUGLEVEL);
    duet_reset();
}

static void nothing_of_the_first_run_is_left(void)
{
    CHECK_EQ(initialised, 7);
    CHECK_EQ(zeroed, 0);
    CHECK_EQ(SR_READ(SR_INTERRUPT) & LATCHING_LINES, 0);
    CHECK_EQ(SR_READ(SR_INTENABLE), 1U << DUET_IRQ_TICK);
    CHECK_EQ(osDelay(2), osOK);
}

static void run(void *argument)
{
    (void)argument;
    if (marker != SECOND_RUN) {
        leave_a_mess_and_restart();
    }
    RUN(nothing_of_the_first_run_is_left);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, NULL);
    return osKernelStart();
}
