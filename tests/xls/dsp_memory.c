/* SPDX-License-Identifier: Apache-2.0 */
/* The privilege and permission checks of xls-dsp's cache instructions. */
#include "harness.h"

#define ENABLE    1u
#define UNCACHED  0x6000u
#define ALL_READ  0xc00u
#define READ_ONLY LOCAL_RAM

/* The cause for an address that may not be touched. */
#define AS_LOAD   CAUSE_LOAD_PROHIBITED
#define AS_STORE  CAUSE_STORE_PROHIBITED
#define AS_FETCH  CAUSE_FETCH_PROHIBITED
#define UNCHECKED CAUSE_SYSCALL

/* clang-format off */
#define INSTRUCTIONS(EACH)                                                                    \
    EACH(dhwb, false, AS_LOAD)   EACH(dhwbi, false, AS_LOAD)  EACH(dhi, true, AS_STORE)       \
    EACH(dhu, true, AS_LOAD)     EACH(dpfl, true, AS_LOAD)    EACH(dpfr, false, UNCHECKED)    \
    EACH(dii, true, UNCHECKED)   EACH(diu, true, UNCHECKED)   EACH(diwb, true, UNCHECKED)     \
    EACH(diwbi, true, UNCHECKED) EACH(ihi, false, AS_FETCH)   EACH(ihu, true, AS_FETCH)       \
    EACH(ipfl, true, AS_FETCH)   EACH(ipf, false, UNCHECKED)  EACH(iii, true, UNCHECKED)      \
    EACH(iiu, true, UNCHECKED)
/* clang-format on */
#define DEFINE(name, is_privileged, cause) CODE(name##_code, #name " a3, 0");
#define ROW(name, is_privileged, cause)    {name##_code, is_privileged, cause},

INSTRUCTIONS(DEFINE)
CODE(write_entry, "wdtlb a2, a3");

static const struct {
    const char *code;
    bool is_privileged;
    uint32_t cause;
} instructions[] = {INSTRUCTIONS(ROW)};

static uint32_t cause_of(uint32_t ps, uint32_t i, uint32_t address)
{
    return run(ps, instructions[i].code, 0, address, 0)->cause;
}

static void some_need_ring_0(void)
{
    for (uint32_t i = 0; i < COUNT(instructions); i++) {
        CHECK_EQ(cause_of(NORMAL, i, NORMAL_RAM), CAUSE_SYSCALL);
        CHECK_EQ(cause_of(NORMAL | PS_RING1, i, NORMAL_RAM),
                 instructions[i].is_privileged ? CAUSE_PRIVILEGED : CAUSE_SYSCALL);
    }
}

static void n_world_cannot_name_a_secure_line(void)
{
    for (uint32_t i = 0; i < COUNT(instructions); i++) {
        CHECK_EQ(cause_of(SECURE, i, SECURE_RAM + 32 * i), CAUSE_SYSCALL);
        CHECK_EQ(cause_of(NORMAL, i, SECURE_RAM + 32 * i), instructions[i].cause);
        CHECK(completed() || trap.address == SECURE_RAM + 32 * i);
    }
}

static void the_mpu_is_obeyed(void)
{
    run(SECURE, write_entry, UNCACHED | 31, READ_ONLY + 0x1000, 0);
    run(SECURE, write_entry, UNCACHED | ALL_READ | 30, READ_ONLY | ENABLE, 0);
    for (uint32_t i = 0; i < COUNT(instructions); i++) {
        uint32_t cause = instructions[i].cause;

        CHECK_EQ(cause_of(SECURE, i, READ_ONLY), cause == AS_LOAD ? CAUSE_SYSCALL : cause);
    }
}

/* The timer refuses a byte load. */
static void no_device_sees_them(void)
{
    CHECK_EQ(run(SECURE, dhwbi_code, 0, TIMER, 0)->cause, CAUSE_SYSCALL);
}

int main(void)
{
    RUN(some_need_ring_0);
    RUN(n_world_cannot_name_a_secure_line);
    RUN(the_mpu_is_obeyed);
    RUN(no_device_sees_them);
    return 0;
}
