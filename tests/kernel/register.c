/* SPDX-License-Identifier: Apache-2.0 */
/* Each thread keeps its registers, whatever other threads and handlers do to theirs. */
#include <duet/board.h>

#include "suite.h"

void load_optional_registers(const uint64_t *values);
uint64_t *store_optional_registers(uint64_t *values);
uint32_t hold_general_registers(uint32_t seed, uint32_t rounds);

struct snapshot {
    uint64_t values[32];
};

static void take_snapshot(struct snapshot *snapshot)
{
    *snapshot = (struct snapshot){{0}};
    store_optional_registers(snapshot->values);
}

/* Registers keep only some of the bits, so the result is read back. LEND never points at code. */
static void scramble(struct snapshot *snapshot, uint32_t seed)
{
    for (size_t i = 0; i < COUNT_OF(snapshot->values); i++) {
        random_below(&seed, 1);
        snapshot->values[i] = (uint64_t)~seed << 32 | seed >> 3 | 0x80000000U;
    }
    load_optional_registers(snapshot->values);
    take_snapshot(snapshot);
}

static bool is_unchanged(const struct snapshot *before)
{
    struct snapshot now;
    take_snapshot(&now);
    return memcmp(now.values, before->values, sizeof now.values) == 0;
}

static void scrambling_reaches_every_register(void)
{
    struct snapshot first;
    struct snapshot second;
    const ptrdiff_t count = store_optional_registers(first.values) - first.values;
    scramble(&first, 1);
    scramble(&second, 3);
    CHECK_EQ(is_unchanged(&first), count == 0);
    for (ptrdiff_t i = 0; i < count; i++) {
        CHECK(first.values[i] != second.values[i]);
    }
}

static osThreadId_t rival;
static volatile uint32_t interrupts;

static void scramble_and_block(void *unused)
{
    (void)unused;
    for (uint32_t seed = 1000;; seed++) {
        struct snapshot mine;
        scramble(&mine, seed);
        hold_general_registers(seed, 1);
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        CHECK(is_unchanged(&mine));
    }
}

static void registers_survive_giving_way(void)
{
    struct snapshot mine;
    scramble(&mine, 5);
    rival = spawn(scramble_and_block, NULL, HIGH);
    CHECK(is_unchanged(&mine));
    osThreadFlagsSet(rival, 1);
    osDelay(1);
    CHECK(is_unchanged(&mine));
}

/* Every other interrupt also has the thread preempted. */
static void scramble_in_isr(void)
{
    struct snapshot mine;
    scramble(&mine, 2000 + interrupts);
    hold_general_registers(~interrupts, 1);
    if (++interrupts % 2 == 0) {
        osThreadFlagsSet(rival, 1);
    }
}

static void registers_survive_interrupts_and_preemption(void)
{
    struct snapshot mine;
    rival = spawn(scramble_and_block, NULL, HIGH);
    alarm_open(scramble_in_isr);
    for (uint32_t round = 0; round < 4; round++) {
        scramble(&mine, round);
        alarm_start(TICK_COUNTS / 100);
        CHECK_EQ(hold_general_registers(0x12345670U + round, TICK_INSTRUCTIONS / 50), 0);
        CHECK_EQ(interrupts, round + 1);
        CHECK(is_unchanged(&mine));
        in_isr(scramble_in_isr);
        interrupts--;
        CHECK(is_unchanged(&mine));
    }
    alarm_close();
}

static void hold_for_slices(void *seed)
{
    struct snapshot mine;
    scramble(&mine, (uintptr_t)seed);
    mark('(');
    CHECK_EQ(hold_general_registers((uintptr_t)seed, SLICE_TICKS * TICK_INSTRUCTIONS * 3 / 4), 0);
    CHECK(is_unchanged(&mine));
    mark(')');
}

static void registers_survive_round_robin(void)
{
    spawn(hold_for_slices, (void *)11, BELOW);
    CHECK_EQ(osThreadJoin(spawn_joinable(hold_for_slices, (void *)22, BELOW)), osOK);
    CHECK_TRACE("(())");
}

#if HANDLERS_NEST
static void scramble_on_top(void *unused)
{
    (void)unused;
    struct snapshot mine;
    scramble(&mine, 77);
    mark('h');
}

static void be_interrupted(void)
{
    struct snapshot mine;
    scramble(&mine, 66);
    duet_irq_trigger(DUET_IRQ_SOFTWARE_HIGH);
    CHECK_TRACE("h");
    CHECK(is_unchanged(&mine));
}

static void handler_keeps_its_registers_under_a_higher_one(void)
{
    duet_irq_attach(DUET_IRQ_SOFTWARE_HIGH, scramble_on_top, NULL);
    duet_irq_enable(DUET_IRQ_SOFTWARE_HIGH);
    in_isr(be_interrupted);
}
#endif

void register_tests(void)
{
    TEST(scrambling_reaches_every_register);
    TEST(registers_survive_giving_way);
    WITH_ALARM(TEST(registers_survive_interrupts_and_preemption));
    TEST(registers_survive_round_robin);
#if HANDLERS_NEST
    TEST(handler_keeps_its_registers_under_a_higher_one);
#endif
}
