/* SPDX-License-Identifier: Apache-2.0 */
/* xls-lean's instruction memory and secure segments, and its lack of caches. */
#include "harness.h"

#define SECOND_RAM 0x58000000u

CODE(load_8, "l8ui a2, a3, 0");
CODE(load_16, "l16ui a2, a3, 0");
CODE(load_signed, "l16si a2, a3, 0");
CODE(store_8, "s8i a2, a3, 0");
CODE(store_16, "s16i a2, a3, 0");
CODE(write_back, "dhwb a3, 0");
CODE(invalidate_data, "dii a3, 0");
CODE(invalidate_code, "ihi a3, 0");

static void instruction_memory_takes_only_words(void)
{
    static const char *const narrow[] = {load_8, load_16, load_signed, store_8, store_16};
    const uint32_t last = XCHAL_INSTROM0_VADDR + XCHAL_INSTROM0_SIZE - 2;

    CHECK(load(SECURE, XCHAL_INSTROM0_VADDR) != 0 && completed());
    for (uint32_t i = 0; i < COUNT(narrow); i++) {
        CHECK_EQ(run(SECURE, narrow[i], 5, last, 0)->cause, CAUSE_LOAD_STORE);
        CHECK(trap.address == last && trap.pc == ADDRESS(narrow[i]) && trap.a2 == 5);
        CHECK_EQ(run(NORMAL, narrow[i], 5, last, 0)->cause,
                 i < 3 ? CAUSE_LOAD_PROHIBITED : CAUSE_STORE_PROHIBITED);
        CHECK_EQ(run(SECURE, narrow[i], 5, SECOND_RAM, 0)->cause, CAUSE_SYSCALL);
    }
}

static bool is_secure(uint32_t address)
{
    load(NORMAL, address);
    return trap.cause == CAUSE_LOAD_PROHIBITED;
}

static void each_run_of_segments_ends_exactly(void)
{
    static const uint32_t runs[][2] = {
        {SECURE_ROM, SECURE_RAM + 0x80000},
        {SECURE_WINDOW, 0x44000000},
        {SECOND_RAM, SECOND_RAM + 0x10000},
    };

    for (uint32_t i = 0; i < COUNT(runs); i++) {
        CHECK(!is_secure(runs[i][0] - 4) && is_secure(runs[i][0]));
        CHECK(is_secure(runs[i][1] - 4) && !is_secure(runs[i][1]));
    }
}

static void the_second_ram_is_s_worlds(void)
{
    store(SECURE, SECOND_RAM + 0xfffc, 7);
    store(NORMAL, SECOND_RAM + 0xfffc, 8);
    CHECK_EQ(trap.cause, CAUSE_STORE_PROHIBITED);
    CHECK_EQ(load(SECURE, SECOND_RAM + 0xfffc), 7);
}

static void cache_instructions_are_illegal(void)
{
    CHECK_EQ(run(SECURE, write_back, 0, SECURE_RAM, 0)->cause, CAUSE_ILLEGAL);
    CHECK_EQ(run(SECURE, invalidate_data, 0, SECURE_RAM, 0)->cause, CAUSE_ILLEGAL);
    CHECK_EQ(run(SECURE, invalidate_code, 0, SECURE_RAM, 0)->cause, CAUSE_ILLEGAL);
}

int main(void)
{
    RUN(instruction_memory_takes_only_words);
    RUN(each_run_of_segments_ends_exactly);
    RUN(the_second_ram_is_s_worlds);
    RUN(cache_instructions_are_illegal);
    return 0;
}
