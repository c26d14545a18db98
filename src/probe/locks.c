/* SPDX-License-Identifier: Apache-2.0 */
/* The locks on the vectors and the MPU. */
#include "arch/xtensa/mpu.h"
#include "attempt.h"
#include "report.h"
#include "trials.h"

#define SR_MPUENB      90
#define MPUCFG_NSWRDIS (1U << 30)

/* The last two entries get the last two granules, so the table stays in order. */
#define LOCKED       (XCHAL_MPU_ENTRIES - 2U)
#define NEXT         (XCHAL_MPU_ENTRIES - 1U)
#define LOCKED_START (0U - 2 * XCHAL_MPU_ALIGN)
#define NEXT_START   (0U - XCHAL_MPU_ALIGN)
#define OPEN         ((uint32_t)(ALL_RWX | DEVICE))
#define OTHER        ((uint32_t)(ALL_RW | DEVICE))

#if XCHAL_HAVE_VECBASE
static bool moves_vectors(world_t world)
{
    uint32_t before = SR_READ(SR_VECBASE);

    return probe_attempt(world, probe_write_vecbase, before ^ VECBASE_ALIGNMENT, 0, 0) != before &&
           probe_completed();
}

static const char *vectors(void)
{
    if (moves_vectors(S_WORLD)) {
        return "relocatable (vectors=relocatable)";
    }
    return SR_READ(SR_VECBASE) & VECBASE_LOCK ? "locked already" : "fixed (vectors=fixed)";
}

static void vecbase_lock(void)
{
    SR_WRITE(SR_VECBASE, SR_READ(SR_VECBASE) | VECBASE_LOCK);
    probe_expect(!moves_vectors(N_WORLD), "it moved VECBASE");
}
#else
static const char *vectors(void)
{
    return "fixed (vectors=fixed)";
}
#endif

static void write_entry(world_t world, uint32_t index, uint32_t start, uint32_t attributes)
{
    probe_attempt(world, probe_write_mpu_entry, attributes | index, start, 0);
}

static bool entry_is(uint32_t index, uint32_t start, uint32_t attributes)
{
    struct mpu_entry entry = mpu_read(index);

    return entry.start == start && entry.attributes == attributes;
}

static bool are_entries_free(void)
{
    return !((mpu_read(LOCKED - 1).start | mpu_read(LOCKED).start | mpu_read(NEXT).start) &
             ENTRY_LOCK);
}

static const char *nswrdis(void)
{
    const uint32_t enabled = 1U << NEXT;
    const char *answer = "nothing: it is not bit 30 (nswrdis=absent)";

    if (!are_entries_free()) {
        return "unknown";
    }
    write_entry(S_WORLD, NEXT, NEXT_START, OPEN);
    probe_attempt(S_WORLD, probe_write_mpucfg, MPU_CONFIGURATION() | MPUCFG_NSWRDIS, 0, 0);

    uint32_t others = SR_READ(SR_MPUENB);

    probe_attempt(N_WORLD, probe_write_mpuenb, others | enabled, 0, 0);
    if (!(mpu_read(NEXT).start & ENTRY_ENABLE)) {
        write_entry(N_WORLD, NEXT, NEXT_START, OTHER);
        answer = entry_is(NEXT, NEXT_START, OPEN) ? "MPUENB and the entries (nswrdis=all)"
                                                  : "MPUENB, not the entries (nswrdis=registers)";
    }
    /* If it stays set, the locks are tried as Duet uses them: with it. */
    probe_attempt(S_WORLD, probe_write_mpucfg, MPU_CONFIGURATION() & ~MPUCFG_NSWRDIS, 0, 0);
    return answer;
}

static void mpu_lock(void)
{
    const uint32_t start = LOCKED_START | ENTRY_ENABLE | ENTRY_LOCK;

    if (!are_entries_free()) {
        probe_skip("the last entries are locked already; reset the core");
        return;
    }
    write_entry(S_WORLD, NEXT, NEXT_START, OPEN);
    write_entry(S_WORLD, LOCKED, start, OPEN);
    probe_expect(entry_is(LOCKED, start, OPEN), "a locked entry reads back as %x",
                 mpu_read(LOCKED).start);

    uint32_t others = SR_READ(SR_MPUENB) & ~(1U << LOCKED);

    write_entry(N_WORLD, LOCKED, LOCKED_START, OTHER);
    probe_expect(entry_is(LOCKED, start, OPEN), "it rewrote the entry");
    probe_attempt(N_WORLD, probe_write_mpuenb, others, 0, 0);
    probe_expect(entry_is(LOCKED, start, OPEN), "it disabled the entry through MPUENB");
}

void probe_locks(void)
{
    probe_reading("what are the vectors", vectors);
#if XCHAL_HAVE_VECBASE
    probe_rule("N-World cannot move locked vectors", vecbase_lock);
#endif
    probe_reading("what does MPUCFG.NSWRDIS keep from N-World", nswrdis);
    probe_rule("N-World cannot change a locked MPU entry", mpu_lock);
}
