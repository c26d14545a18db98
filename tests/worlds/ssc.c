/* SPDX-License-Identifier: Apache-2.0 */
/* Secure service calls: what goes in, what comes out, and what does not. */
#include <string.h>

#include <duet/buffer.h>

#include "director.h"
#include "services.h"

int32_t litter(int32_t result);

static void (*during_service)(void);
static uint32_t received[5];
static volatile bool preempted;

DUET_SERVICE(no_arguments)
{
    return INT32_MIN;
}

DUET_SERVICE(five_arguments, uint32_t a, int32_t b, uint32_t c, uint32_t d, uint32_t e)
{
    memcpy(received, (uint32_t[]){a, (uint32_t)b, c, d, e}, sizeof received);
    return 55;
}

DUET_SERVICE(fill, duet_guest_ptr_t word, uint32_t value)
{
    return duet_copy_to_guest(word, &value, sizeof value);
}

DUET_SSC(littering, SSC_LITTER);

DUET_SERVICE(littering)
{
    if (during_service) {
        during_service();
    }
    return litter(77);
}

static void veneers_carry_arguments_and_results(void)
{
    fresh_guest();
    CHECK_EQ(perform(CALL_VENEERS, 0), DUET_NS_IDLE);
    CHECK_EQ(stage.results[0], INT32_MIN);
    CHECK_EQ(stage.results[1], 55);
    CHECK_EQ(received[0], 1);
    CHECK_EQ(received[1], -2);
    CHECK_EQ(received[2], 0x80000003U);
    CHECK_EQ(received[3], 4);
    CHECK_EQ(received[4], UINT32_MAX);
    CHECK_EQ(stage.results[2], DUET_OK);
    CHECK_EQ(stage.results[3], 0x600df00d);
    CHECK_EQ(stage.results[4], DUET_ERROR_DENIED);
}

static void check_call(uint32_t number, int32_t result)
{
    fresh_guest();

    /* This leaves something in each register of the monitor's copy of the guest. */
    after(US(10), duet_ns_recall);
    CHECK_EQ(perform(HOLD_REGISTERS, 0), DUET_NS_RECALLED);
    CHECK_EQ(perform(SLEEP, 0), DUET_NS_IDLE);

    osDelay(1); /* so that no tick decides which way the call returns */
    CHECK_EQ(perform(CALL_RAW, number), DUET_NS_IDLE);
    CHECK_EQ(stage.registers.a[0], 0);
    CHECK_EQ(stage.registers.a[1], &stage);
    CHECK_EQ(stage.registers.a[2], result);
    for (uint32_t n = 3; n < 16; n++) {
        CHECK_EQ(stage.registers.a[n], n < 12 ? 0 : PATTERN(n));
    }
    CHECK_EQ(stage.registers.sar, 0);
}

static void registers_are_wiped_on_return(void)
{
    during_service = NULL;
    check_call(SSC_LITTER, 77);
}

static void block(void)
{
    CHECK_EQ(osDelay(2), osOK);
}

static void registers_are_wiped_after_a_service_that_blocks(void)
{
    during_service = block;
    check_call(SSC_LITTER, 77);
}

static void note_preemption(void)
{
    preempted = true;
}

static void be_interrupted(void)
{
    after(100, note_preemption);
    compute(1000);
    CHECK(preempted);
}

static void mid_interrupts_preempt_a_service(void)
{
    during_service = be_interrupted;
    check_call(SSC_LITTER, 77);
}

static osThreadId_t lender;

static void check_thread_and_stack(void)
{
    CHECK(osThreadGetId() == lender);
    CHECK((uintptr_t)__builtin_frame_address(0) - DUET_RAM_BASE < DUET_RAM_SIZE);
    CHECK_EQ(read_ps() & (PS_NSM | PS_INTLEVEL), 1);
}

static void a_service_runs_in_the_lending_thread(void)
{
    lender = osThreadGetId();
    during_service = check_thread_and_stack;
    check_call(SSC_LITTER, 77);
}

static void an_unknown_number_returns_an_error(void)
{
    check_call(SSC_UNKNOWN, DUET_ERROR_NO_SERVICE);
    check_call(DUET_SSC_USER - 1, DUET_ERROR_NO_SERVICE);
    check_call(DUET_SSC_BASE + DUET_SSC_COUNT - 2, DUET_ERROR_NO_SERVICE);
}

static void tests(void)
{
    RUN(veneers_carry_arguments_and_results);
    RUN(registers_are_wiped_on_return);
    RUN(registers_are_wiped_after_a_service_that_blocks);
    RUN(mid_interrupts_preempt_a_service);
    RUN(a_service_runs_in_the_lending_thread);
    RUN(an_unknown_number_returns_an_error);
}

int main(void)
{
    return direct(tests, osPriorityNormal);
}
