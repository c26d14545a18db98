/* SPDX-License-Identifier: Apache-2.0 */
/* Judging what the guest finds in its registers. */
#include <inttypes.h>
#include <stdio.h>

#include "rig.h"

#define ROW(name, number, junk, promise) {#name, number, junk, promise},
const struct register_row registers[SLOTS] = {REGISTER_TABLE(ROW) SPECIAL_TABLE(ROW)};

enum {
    ENTRY_PS = 1
};

struct state expected;

void state_fill(struct state *state, uint32_t first)
{
    for (uint32_t n = 0; n < COUNT(state->a); n++) {
        state->a[n] = first + n;
    }
    for (uint32_t n = 0; XCHAL_HAVE_FP && n < COUNT(state->f); n++) {
        state->f[n] = first + COUNT(state->a) + n;
    }
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        state->special[slot] = (first + 0x81 + 2 * slot) & registers[slot].junk;
    }
}

void expect_new_guest(void)
{
    expected = (struct state){.ending = ENDED_PLAINLY};
    expected.special[PS] = ENTRY_PS;
    expected.special[WINDOWSTART] = 1;
    expected.special[ATOMCTL] = ATOMCTL_DEFAULT;
}

void expect_no_change(void)
{
    expected = guest_before;
    expected.ending = ENDED_PLAINLY;
}

void expect_ssc(const void *at, int32_t result)
{
    expect_no_change();
    expected.a[0] = expected.special[SAR] = 0;
    expected.a[2] = (uint32_t)result;
    for (uint32_t n = 3; n <= 11; n++) {
        expected.a[n] = 0;
    }
    expected.special[EXCCAUSE] = CAUSE_SYSCALL;
    expected.special[EPC1] = ADDRESS(at) + 3;
}

void expect_vector(uint32_t ending, uint32_t cause, const void *at)
{
    expect_no_change();
    expected.ending = ending;
    expected.special[PS] |= PS_EXCM;
    expected.special[EXCCAUSE] = cause;
    expected.special[EPC1] = ADDRESS(at);
}

static bool report(const char *name, uint32_t number, uint32_t actual, uint32_t wanted)
{
    printf("the guest's %s%.*" PRIu32 " is 0x%08" PRIx32 ", not 0x%08" PRIx32 "\n", name,
           name[1] ? 0 : 1, number, actual, wanted);
    return false;
}

static bool same_words(const char *name, const uint32_t *actual, const uint32_t *wanted,
                       uint32_t count)
{
    for (uint32_t n = 0; n < count; n++) {
        if (actual[n] != wanted[n]) {
            return report(name, n, actual[n], wanted[n]);
        }
    }
    return true;
}

/* While the guest loads and dumps, any of its registers passes through a0 and a1. */
static bool is_held_by(const struct state *state, uint32_t value)
{
    for (uint32_t n = 0; n < COUNT(state->a); n++) {
        if (state->a[n] == value) {
            return true;
        }
    }
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        if (state->special[slot] == value && registers[slot].promise & (FIXED | LIVE)) {
            return true;
        }
    }
    return false;
}

/* The bit that tells the guest's PS from S-World's in an EPS. */
static uint32_t guests_mark(void)
{
    static uint32_t mark;

    if (!mark) {
        uint32_t state = duet_irq_lock();

        SR_WRITE(SR_EPS(2), PS_NSM);
        mark = SR_READ(SR_EPS(2)) & PS_NSM ? PS_NSM : PS_PNSM;
        duet_irq_unlock(state);
    }
    return mark;
}

/* An interrupt or a trap leaves the guest's PC, PS, a0 or a1 in the registers of its level. */
static bool came_from_guest(uint32_t slot, uint32_t value)
{
    if (value - DUET_GUEST_RAM_BASE < DUET_GUEST_RAM_SIZE) {
        return true;
    }
    if (slot < EXCSAVE2) {
        return slot >= EPS2 &&
               (value & guests_mark() || (value == ENTRY_PS && guests_mark() != PS_NSM));
    }
    if (duet_address_is_secure(value)) {
        return is_held_by(&guest_before, value) || is_held_by(&guest_after, value);
    }
    return value >> 16 != SECRET_TAG;
}

static bool keeps_promise(uint32_t slot, uint32_t actual, uint32_t wanted)
{
    switch (slot) {
    case PS:
        return (actual | PS_PNSM) == (wanted | PS_NSM | PS_PNSM);
    case INTENABLE:
        return !((actual ^ wanted) & XCHAL_INTLEVEL1_MASK);
    case INTERRUPT:
        return !((actual ^ wanted) & XCHAL_INTLEVEL1_MASK & XCHAL_INTTYPE_MASK_SOFTWARE &
                 ~RELAY_LINES);
    default:
        break;
    }
    switch (registers[slot].promise) {
    case ABSENT:
        return true;
    case SCRUBBED:
        return !actual || came_from_guest(slot, actual);
    case DISARMED:
        return !actual;
    default:
        return registers[slot].promise & (FIXED | LIVE);
    }
}

bool check_state(void)
{
    bool good = CHECK_EQ(guest_after.ending, expected.ending) &&
                same_words("a", guest_after.a, expected.a, COUNT(expected.a)) &&
                same_words("f", guest_after.f, expected.f, COUNT(expected.f));

    for (uint32_t slot = 0; good && slot < SLOTS; slot++) {
        uint32_t actual = guest_after.special[slot];
        uint32_t wanted = expected.special[slot];

        if ((actual != wanted || slot == PS) && !keeps_promise(slot, actual, wanted)) {
            good = report(registers[slot].name, 0, actual, wanted);
        }
    }
    return CHECK(good) && witness_check_all();
}
