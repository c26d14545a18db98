/* SPDX-License-Identifier: Apache-2.0 */
/* The interrupt API. */
#include <duet/board.h>

#include "suite.h"

#define LOW_LINES XCHAL_INTLEVEL1_MASK

/* Worked out afresh, and not taken from <duet/core.h>, which is under test. */
#define IF_MID(level) (XCHAL_EXCM_LEVEL >= (level) ? XCHAL_INTLEVEL##level##_MASK : 0)
#if XCHAL_EXCM_LEVEL > 3
#define MID_LINES (IF_MID(2) | IF_MID(3) | IF_MID(4) | IF_MID(5))
#else
#define MID_LINES (IF_MID(2) | IF_MID(3))
#endif

#if defined(DUET_WORLD_NORMAL)
#define OWN_LINES LOW_LINES
#elif defined(DUET_WORLD_SECURE)
#define OWN_LINES (MID_LINES & XCHAL_INTTYPE_MASK_EXTERN_LEVEL)
#else
#define OWN_LINES (LOW_LINES | MID_LINES)
#endif

#ifdef DUET_LATCHED_LINES
#define LATCHED_LINES DUET_LATCHED_LINES
#else
#define LATCHED_LINES 0
#endif

static void check_refused(uint32_t line, int status)
{
    CHECK_EQ(duet_irq_attach(line, mark_and_end, "x"), status);
    CHECK_EQ(duet_irq_enable(line), status);
    CHECK_EQ(duet_irq_trigger(line), status);
    CHECK_EQ(duet_irq_disable(line), status);
}

static void foreign_and_missing_lines_are_refused(void)
{
    for (uint32_t line = 0; line < XCHAL_NUM_INTERRUPTS; line++) {
        if (!((OWN_LINES >> line) & 1)) {
            check_refused(line, DUET_ERROR_DENIED);
        } else if (!(((XCHAL_INTTYPE_MASK_SOFTWARE | LATCHED_LINES) >> line) & 1)) {
            CHECK_EQ(duet_irq_trigger(line), DUET_ERROR_PARAMETER);
        }
    }
    check_refused(XCHAL_NUM_INTERRUPTS, DUET_ERROR_PARAMETER);
    check_refused(32 + DUET_IRQ_SOFTWARE, DUET_ERROR_PARAMETER);
    check_refused(UINT32_MAX, DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_irq_attach(DUET_IRQ_SOFTWARE, NULL, NULL), DUET_ERROR_PARAMETER);
    CHECK_TRACE("");
}

static void disabled_line_stays_pending(void)
{
    CHECK_EQ(duet_irq_attach(DUET_IRQ_SOFTWARE, mark_and_end, "x"), DUET_OK);
    CHECK_EQ(duet_irq_disable(DUET_IRQ_SOFTWARE), DUET_OK);
    CHECK_EQ(duet_irq_trigger(DUET_IRQ_SOFTWARE), DUET_OK);
    CHECK_EQ(duet_irq_trigger(DUET_IRQ_SOFTWARE), DUET_OK);
    osDelay(2);
    CHECK_EQ(duet_irq_attach(DUET_IRQ_SOFTWARE, mark_and_end, "a"), DUET_OK);
    mark('1');
    CHECK_EQ(duet_irq_enable(DUET_IRQ_SOFTWARE), DUET_OK);
    mark('2');
    CHECK_TRACE("1a2");
}

static void interrupt_locks_nest(void)
{
    const uint32_t outer = duet_irq_lock();
    const uint32_t inner = duet_irq_lock();
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    duet_irq_unlock(inner);
    mark('1');
    duet_irq_unlock(outer);
    mark('2');
    CHECK_TRACE("1a2");
}

static void trigger_again(void *times)
{
    mark('(');
    if (--*(uint32_t *)times > 0) {
        duet_irq_trigger(DUET_IRQ_SOFTWARE);
    }
    mark(')');
}

static void handler_is_not_reentered_and_misses_no_trigger(void)
{
    static uint32_t times = 3;
    duet_irq_attach(DUET_IRQ_SOFTWARE, trigger_again, &times);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    CHECK_TRACE("()()()");
}

#if HANDLERS_NEST
static void await_flag(void *tag)
{
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    mark_and_end(tag);
}

static void wake(void *thread)
{
    osThreadFlagsSet(thread, 1);
    mark('h');
}

static void trigger_higher_line(void)
{
    mark('(');
    duet_irq_trigger(DUET_IRQ_SOFTWARE_HIGH);
    mark(')');
}

static void switch_waits_for_the_outermost_handler(void)
{
    duet_irq_attach(DUET_IRQ_SOFTWARE_HIGH, wake, spawn(await_flag, "t", HIGH));
    duet_irq_enable(DUET_IRQ_SOFTWARE_HIGH);
    in_isr(trigger_higher_line);
    CHECK_TRACE("(h)t");
}
#endif

void irq_tests(void)
{
    TEST(foreign_and_missing_lines_are_refused);
    TEST(disabled_line_stays_pending);
    TEST(interrupt_locks_nest);
    TEST(handler_is_not_reentered_and_misses_no_trigger);
#if HANDLERS_NEST
    TEST(switch_waits_for_the_outermost_handler);
#endif
}
