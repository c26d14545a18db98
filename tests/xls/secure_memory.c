/* SPDX-License-Identifier: Apache-2.0 */
/* The secure address range. Each S-World access comes first, to warm the emulator's TLB. */
#include "harness.h"

#define SECRET 0x5ec2e7u

CODE(jump, "jx a3");
CODE(swap, "s32c1i a2, a3, 0");
CODE(load_for_window, "l32e a2, a3, -4");

__asm__(".pushsection .text; .balign 4; secure_code: syscall; .popsection");
extern const char secure_code[];

static volatile uint32_t secret = SECRET;

static void check_stopped(uint32_t cause, uint32_t address)
{
    CHECK_EQ(trap.cause, cause);
    CHECK_EQ(trap.address, address);
    CHECK(came_from_normal());
}

static void only_s_world_loads_and_stores(void)
{
    static const uint32_t modes[] = {0, PS_EXCM, PS_UM | PS_RING1, 3 * PS_RING1, PS_PNSM};

    for (uint32_t i = 0; i < COUNT(modes); i++) {
        store(SECURE | modes[i], ADDRESS(&secret), SECRET + i);
        CHECK_EQ(load(SECURE | modes[i], ADDRESS(&secret)), SECRET + i);
        CHECK_EQ(load(NORMAL | modes[i], ADDRESS(&secret)), 0);
        check_stopped(CAUSE_LOAD_PROHIBITED, ADDRESS(&secret));
        store(NORMAL | modes[i], ADDRESS(&secret), 0);
        check_stopped(CAUSE_STORE_PROHIBITED, ADDRESS(&secret));
        CHECK_EQ(secret, SECRET + i);
    }
}

static void only_s_world_fetches(void)
{
    run(SECURE, jump, 0, ADDRESS(secure_code), 0);
    CHECK(completed());
    CHECK_EQ(run(NORMAL, jump, 0, ADDRESS(secure_code), 0)->pc, ADDRESS(secure_code));
    check_stopped(CAUSE_FETCH_PROHIBITED, ADDRESS(secure_code));
}

static void special_accesses_are_no_way_round(void)
{
    secret = SECRET;
    CHECK_EQ(run(SECURE, load_for_window, 0, ADDRESS(&secret) + 4, 0)->a2, SECRET);
    CHECK_EQ(run(NORMAL, load_for_window, 0, ADDRESS(&secret) + 4, 0)->a2, 0);
    check_stopped(CAUSE_LOAD_PROHIBITED, ADDRESS(&secret));

    write_sr(SECURE, SR_SCOMPARE1, SECRET);
    write_sr(SECURE, SR_ATOMCTL, 0x15);
    CHECK_EQ(run(NORMAL, swap, 1, ADDRESS(&secret), 0)->a2, 1);
    check_stopped(CAUSE_STORE_PROHIBITED, ADDRESS(&secret));
    CHECK_EQ(run(SECURE, swap, 1, ADDRESS(&secret), 0)->a2, SECRET);
    CHECK_EQ(secret, 1);
}

static void secure_memories_and_peripherals_answer_only_s_world(void)
{
    static const uint32_t present[] = {
        SECURE_ROM,     SECURE_ROM + 0xffffc,
        SECURE_RAM,     SECURE_RAM + 0x7fffc,
        SECURE_WINDOW,  SECURE_WINDOW + 0xffffc,
        SECURE_CONSOLE, TIMER,
        LATCH,          XS_RECEIVER,
        AS_DOORBELL,    RANDOM,
        POWER,
    };

    for (uint32_t i = 0; i < COUNT(present); i++) {
        load(SECURE, present[i]);
        CHECK(completed());
        load(NORMAL, present[i]);
        check_stopped(CAUSE_LOAD_PROHIBITED, present[i]);
        store(NORMAL, present[i], 1);
        check_stopped(CAUSE_STORE_PROHIBITED, present[i]);
        run(NORMAL, jump, 0, present[i], 0);
        check_stopped(CAUSE_FETCH_PROHIBITED, present[i]);
    }
}

static void the_range_ends_exactly(void)
{
    load(NORMAL, SECURE_BASE - 4);
    check_stopped(CAUSE_DATA_BUS, SECURE_BASE - 4);
    load(NORMAL, SECURE_END - 4);
    check_stopped(CAUSE_LOAD_PROHIBITED, SECURE_END - 4);
    load(NORMAL, SECURE_END);
    CHECK(completed());
}

int main(void)
{
    RUN(only_s_world_loads_and_stores);
    RUN(only_s_world_fetches);
    RUN(special_accesses_are_no_way_round);
    RUN(secure_memories_and_peripherals_answer_only_s_world);
    RUN(the_range_ends_exactly);
    return 0;
}
