/* SPDX-License-Identifier: Apache-2.0 */
/* The MPU, its entry locks, MPUCFG.NSWRDIS and the VECBASE lock. Locks last, so order matters. */
#include "harness.h"

#define ENABLE 1u
#define LOCK   2u

#define UNCACHED    0x00006000u
#define WRITE_BACK  0x000ff000u
#define KERNEL_READ 0x400u
#define ALL_READ    0xc00u
#define ALL_ACCESS  0xf00u

/* Entry n starts at PAGE(n), so the table is in order. */
#define ENTRIES 32u
#define PAGE(n) (NORMAL_RAM + 0x40000 + 0x2000 * (n))

CODE(write_entry_code, "wdtlb a2, a3");
CODE(read_entry_code, "rdtlb0 a2, a4; rdtlb1 a3, a4");
CODE(exchange_vecbase, "xsr a2, vecbase");

static void write_entry(uint32_t world, uint32_t entry, uint32_t start, uint32_t attributes)
{
    run(world, write_entry_code, attributes | entry, start, 0);
    CHECK(completed());
}

static void check_entry(uint32_t entry, uint32_t start, uint32_t attributes)
{
    CHECK_EQ(run(SECURE, read_entry_code, 0, 0, entry)->a2, start);
    CHECK_EQ(trap.a3, attributes);
}

static bool can_store(uint32_t ps, uint32_t address)
{
    store(ps, address, 0);
    CHECK(completed() || trap.cause == CAUSE_STORE_PROHIBITED);
    return completed();
}

static void the_mpu_binds_both_worlds_by_ring(void)
{
    for (uint32_t entry = ENTRIES; entry-- > 0;) {
        write_entry(SECURE, entry, PAGE(entry), UNCACHED | ALL_ACCESS);
    }
    FOR_BOTH_WORLDS (world) {
        CHECK(can_store(world, PAGE(4)));
        write_entry(world, 4, PAGE(4) | ENABLE, UNCACHED | KERNEL_READ);
        CHECK(!can_store(SECURE, PAGE(4)) && !can_store(NORMAL, PAGE(5) - 4));
        CHECK(can_store(world, PAGE(4) - 4) && can_store(world, PAGE(5)));
        load(world, PAGE(4));
        CHECK(completed());
        load(world | PS_RING1, PAGE(4));
        CHECK_EQ(trap.cause, CAUSE_LOAD_PROHIBITED);
        CHECK_EQ(write_sr(world, SR_MPUENB, 0), 0);
    }
}

static void no_mpu_entry_opens_secure_memory(void)
{
    static const uint32_t types[] = {UNCACHED, WRITE_BACK};

    for (uint32_t i = 0; i < COUNT(types); i++) {
        write_entry(NORMAL, 0, SECURE_BASE | ENABLE, types[i] | ALL_ACCESS);
        check_entry(0, SECURE_BASE | ENABLE, types[i] | ALL_ACCESS);
        CHECK(can_store(SECURE, SECURE_RAM + 0x20000));
        CHECK(!can_store(NORMAL, SECURE_RAM + 0x20000));
    }
}

static void a_locked_entry_is_frozen_for_both_worlds(void)
{
    write_entry(SECURE, 1, PAGE(1) | ENABLE | LOCK, UNCACHED | ALL_READ);
    FOR_BOTH_WORLDS (world) {
        write_entry(world, 1, PAGE(1) + 0x1000, UNCACHED | ALL_ACCESS);
        CHECK_EQ(write_sr(world, SR_MPUENB, 0), BIT(1));
        check_entry(1, PAGE(1) | ENABLE | LOCK, UNCACHED | ALL_READ);
        CHECK(!can_store(world, PAGE(1)));
    }
}

static void a_lock_freezes_only_the_start_of_the_next_entry(void)
{
    FOR_BOTH_WORLDS (world) {
        uint32_t attributes = UNCACHED | (world == SECURE ? ALL_READ : ALL_ACCESS);

        write_entry(world, 2, (PAGE(2) - 0x1000) | ENABLE, attributes);
        check_entry(2, PAGE(2) | ENABLE, attributes);
        CHECK(!can_store(world, PAGE(2) - 4));
    }
    write_entry(NORMAL, 3, PAGE(3) - 0x1000, UNCACHED | ALL_ACCESS);
    check_entry(3, PAGE(3) - 0x1000, UNCACHED | ALL_ACCESS);
}

static void nswrdis_stops_only_n_world(void)
{
    uint32_t enabled = read_sr(SECURE, SR_MPUENB);

    CHECK_EQ(write_sr(SECURE, SR_MPUCFG, NSWRDIS), NSWRDIS | ENTRIES);
    CHECK_EQ(write_sr(NORMAL, SR_MPUCFG, 0), NSWRDIS | ENTRIES);
    CHECK_EQ(write_sr(NORMAL, SR_MPUENB, ~0u), enabled);
    write_entry(NORMAL, 8, PAGE(8) | ENABLE | LOCK, UNCACHED | ALL_READ);
    check_entry(8, PAGE(8), UNCACHED | ALL_ACCESS);

    write_entry(SECURE, 8, PAGE(8) | ENABLE, UNCACHED | ALL_READ);
    check_entry(8, PAGE(8) | ENABLE, UNCACHED | ALL_READ);
    CHECK_EQ(write_sr(SECURE, SR_MPUENB, enabled), enabled);
    CHECK_EQ(write_sr(SECURE, SR_MPUCFG, 0), ENTRIES);
    CHECK_EQ(write_sr(NORMAL, SR_MPUCFG, NSWRDIS), NSWRDIS | ENTRIES);
}

static void either_world_moves_an_unlocked_vecbase(void)
{
    FOR_BOTH_WORLDS (world) {
        CHECK_EQ(write_sr(world, SR_VECBASE, SECOND_VECBASE), SECOND_VECBASE);
        CHECK_EQ(trap.vector, VECTOR_MOVED + VECTOR_KERNEL);
        CHECK_EQ(run(world, exchange_vecbase, RESET_VECBASE, 0, 0)->a2, SECOND_VECBASE);
        CHECK_EQ(trap.vector, VECTOR_KERNEL);
    }
}

static void neither_world_moves_a_locked_vecbase(void)
{
    write_sr(SECURE, SR_VECBASE, SECOND_VECBASE | 1);
    FOR_BOTH_WORLDS (world) {
        CHECK_EQ(write_sr(world, SR_VECBASE, RESET_VECBASE), SECOND_VECBASE | 1);
        CHECK_EQ(run(world, exchange_vecbase, RESET_VECBASE, 0, 0)->a2, SECOND_VECBASE | 1);
        CHECK_EQ(trap.vector, VECTOR_MOVED + VECTOR_KERNEL);
    }
}

int main(void)
{
    RUN(the_mpu_binds_both_worlds_by_ring);
    RUN(no_mpu_entry_opens_secure_memory);
    RUN(a_locked_entry_is_frozen_for_both_worlds);
    RUN(a_lock_freezes_only_the_start_of_the_next_entry);
    RUN(nswrdis_stops_only_n_world);
    RUN(either_world_moves_an_unlocked_vecbase);
    RUN(neither_world_moves_a_locked_vecbase);
    return 0;
}
