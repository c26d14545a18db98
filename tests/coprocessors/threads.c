/* SPDX-License-Identifier: Apache-2.0 */
/* Coprocessors among the threads of one kernel, in any world. A guest needs host.c. */
#include <check.h>
#include <string.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/kernel.h>
#include <duet/system.h>

#include "unit.h"

#ifdef DUET_WORLD_NORMAL
#include "services.h"
#define LINE DUET_IRQ_SOFTWARE
#else
#include "exclusive.h"
#define LINE DUET_IRQ_SPARE_TIMER
#endif

/* More instructions than lie between starting the timer and the end of a switch, in any world. */
#define SWEEP 900

static _Alignas(8) uint32_t blocks[2][sizeof(duet_thread_cb_t) / 4 + 2];

static osThreadId_t start(osThreadFunc_t function, uint32_t key, osPriority_t priority, void *block)
{
    osThreadId_t thread = osThreadNew(function, (void *)(uintptr_t)key,
                                      &(osThreadAttr_t){
                                          .priority = priority,
                                          .cb_mem = block,
                                          .cb_size = block ? sizeof(duet_thread_cb_t) : 0,
                                      });

    CHECK(thread != NULL);
    return thread;
}

static void instructions_compute(void)
{
    _Alignas(8) static const int16_t samples[] = {1, -2, 3, 32767, 5, 6, -7, -32768};
    const int16_t *at = samples + 4;
    _Alignas(8) uint32_t sum[2];
    uint32_t dot, saturated, overflow, crc = ~0U;

    __asm__ volatile(
        "wur.dsp_begin %[begin]; wur.dsp_end %[end]; wur.dsp_shift %[one]\n"
        "wur.dsp_overflow %[zero]; dsp.lc v1, %[at]; dsp.lc v2, %[at]\n"
        "dsp.zero q3; dsp.mac16 q3, v1, v2; dsp.sat32 %[dot], q3\n"
        ".rept 7; dsp.mac16 q3, v1, v2; .endr\n"
        "dsp.sat32 %[saturated], q3; rur.dsp_overflow %[overflow]"
        : [at] "+r"(at), [dot] "=&r"(dot), [saturated] "=r"(saturated), [overflow] "=r"(overflow)
        : [begin] "r"(samples), [end] "r"(samples + 8), [one] "r"(1), [zero] "r"(0), "m"(samples));
    CHECK(at == samples + 4);
    CHECK_EQ(dot, (5 - 12 - 21 - 32767 * 32768) / 2);
    CHECK_EQ(saturated, INT32_MIN);
    CHECK_EQ(overflow, 1);

    __asm__ volatile("dsp.mov v4, %2, %3; dsp.add32 v5, v4, v4; dsp.s64 v5, %1, 0"
                     : "=m"(sum)
                     : "r"(sum), "r"(3), "r"(0x80000001));
    CHECK_EQ(sum[0], 2);
    CHECK_EQ(sum[1], 6);

    __asm__ volatile("wur.crc %0" : : "r"(crc));
    for (const char *c = "123456789"; *c; c++) {
        __asm__ volatile("crc.byte %0" : : "r"(*c));
    }
    __asm__ volatile("rur.crc %0" : "=r"(crc));
    CHECK_EQ(~crc, 0xcbf43926); /* the check value of CRC-32 */
}

static volatile uint32_t turns;

static void take_turns(void *key)
{
    CHECK(unit_holds(0));
    for (uint32_t own = (uintptr_t)key; own < (uintptr_t)key + 8; own++) {
        unit_fill(own);
        osThreadYield();
        turns += CHECK(unit_holds(own));
    }
}

static void each_thread_starts_with_zeros_and_keeps_its_own(void)
{
    unit_fill(0x11111111);
    /* One of the two control blocks is aligned for the coprocessor, and one is not. */
    start(take_turns, 0x22222222, osPriorityLow, blocks[0]);
    start(take_turns, 0x33333333, osPriorityLow, blocks[1] + 1);
    start(take_turns, 0x44444444, osPriorityLow, NULL);
    osDelay(3);
    CHECK_EQ(turns, 3 * 8);
    CHECK(unit_holds(0x11111111));
}

static void fill_and_end(void *key)
{
    unit_fill((uintptr_t)key);
}

static void fill_and_wait(void *key)
{
    unit_fill((uintptr_t)key);
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
}

static uint32_t count_in_block(uint32_t word)
{
    uint32_t count = 0;

    for (size_t i = 0; i < sizeof blocks[0] / 4; i++) {
        count += ((volatile uint32_t *)blocks[0])[i] == word;
    }
    return count;
}

static void nothing_is_saved_until_another_thread_uses_it(void)
{
    osThreadId_t owner = start(fill_and_wait, 0x55555555, osPriorityHigh, blocks[0]);
    uint32_t before = count_in_block(unit_word(0x55555555, 31));

    osDelay(2);
    CHECK_EQ(count_in_block(unit_word(0x55555555, 31)), before);
    unit_touch();
    CHECK_EQ(count_in_block(unit_word(0x55555555, 31)), before + 1);
    osThreadTerminate(owner);
}

static void check_that_the_block_is_left_alone(void)
{
    memset(blocks[0], 0xa5, sizeof blocks[0]);
    CHECK(unit_holds(0x11111111));
    CHECK_EQ(count_in_block(0xa5a5a5a5), sizeof blocks[0] / 4);
}

static void nothing_is_saved_for_an_owner_that_has_ended(void)
{
    unit_fill(0x11111111);
    start(fill_and_end, 0x66666666, osPriorityHigh, blocks[0]);
    check_that_the_block_is_left_alone();
    CHECK_EQ(osThreadTerminate(start(fill_and_wait, 0x77777777, osPriorityHigh, blocks[0])), osOK);
    check_that_the_block_is_left_alone();
}

static void a_thread_may_trap_with_interrupts_locked(void)
{
    unit_fill(0x11111111);
    start(fill_and_end, 0x66666666, osPriorityHigh, NULL);

    uint32_t state = duet_irq_lock(), before, after;

    __asm__ volatile("rsr.ps %0; rur.crc %1; rsr.ps %1" : "=&r"(before), "=r"(after));
    duet_irq_unlock(state);
    CHECK_EQ(after, before);
    CHECK(unit_holds(0x11111111));
}

/* These are the ones that it uses. */
static void the_trap_keeps_the_address_registers(void)
{
    uint32_t difference;

    start(fill_and_end, 0x66666666, osPriorityHigh, NULL);
    __asm__ volatile(".irp n, 2, 3, 4, 5, 6, 7; movi a\\n, 100 + \\n; .endr\n"
                     "rur.crc %0; movi %0, 0\n"
                     ".irp n, 2, 3, 4, 5, 6, 7\n"
                     "addi a\\n, a\\n, -100 - \\n; or %0, %0, a\\n\n"
                     ".endr"
                     : "=r"(difference)
                     :
                     : "a2", "a3", "a4", "a5", "a6", "a7");
    CHECK_EQ(difference, 0);
}

static osThreadId_t rival;
static volatile uint32_t rival_runs;

static void be_rival(void *argument)
{
    (void)argument;
    for (uint32_t key = 0x70000001;; key += 2) {
        unit_fill(key);
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        CHECK(unit_holds(key));
        rival_runs++;
    }
}

static void wake_rival(void *argument)
{
    (void)argument;
#ifndef DUET_WORLD_NORMAL
    duet_spare_timer_stop();
#endif
    osThreadFlagsSet(rival, 1);
}

/* In the guest a secure thread takes the coprocessors at that moment, before the rival does. */
static void interrupt_after(uint32_t counts)
{
#ifdef DUET_WORLD_NORMAL
    use_later(THREAD_THEN_GUEST, counts);
#else
    duet_spare_timer_start(counts);
#endif
}

static void an_interrupt_may_land_on_every_instruction_of_the_switch(void)
{
    uint32_t earlier = 0, later = 0;

    rival = start(be_rival, 0, osPriorityHigh, NULL);
    duet_irq_attach(LINE, wake_rival, NULL);
    duet_irq_enable(LINE);
    for (uint32_t delay = 1; delay <= SWEEP; delay++) {
        unit_fill(delay);
        osThreadFlagsSet(rival, 1);

        uint32_t runs = rival_runs;

        interrupt_after(delay);
        earlier += rival_runs != runs;
        unit_touch();
        later += rival_runs == runs;
        while (rival_runs == runs) {
        }
        if (!CHECK(unit_holds(delay))) {
            break;
        }
    }
    /* So the sweep began before the trap and ended after it. */
    CHECK(earlier > 0 && later > 0);
    duet_irq_disable(LINE);
}

static void run_all(void *argument)
{
    (void)argument;
    RUN(instructions_compute);
    RUN(each_thread_starts_with_zeros_and_keeps_its_own);
    RUN(nothing_is_saved_until_another_thread_uses_it);
    RUN(nothing_is_saved_for_an_owner_that_has_ended);
    RUN(a_thread_may_trap_with_interrupts_locked);
    RUN(the_trap_keeps_the_address_registers);
    RUN(an_interrupt_may_land_on_every_instruction_of_the_switch);
#ifndef DUET_WORLD_NORMAL
    run_exclusive_tests();
#endif
    duet_exit(check_finish());
}

int main(void)
{
    /* Before there is a kernel, main() is a thread like any other. */
    CHECK(unit_holds(0));
    unit_fill(0x99999999);
    osKernelInitialize();
    osThreadNew(run_all, NULL, &(osThreadAttr_t){.stack_size = 2048});
    return osKernelStart();
}
