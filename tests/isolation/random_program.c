/* SPDX-License-Identifier: Apache-2.0 */
/* Uniform bytes would die at once, so most instructions are drawn from what can hurt a monitor. */
#include "random_program.h"

#include "random_link.h"
#include "rig.h"

enum {
    PROGRAM_SIZE = 240,
    POOL_SIZE = 96, /* operands for l32r, which lie before the program */
    SYSCALL = 0x005000,
};

extern const char duet_cpu[], duet_ssc_enter[], duet_resume[];

static uint32_t state, secure_bait;
static uint8_t *next;

static uint32_t random_word(void)
{
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state;
}

uint32_t random_below(uint32_t limit)
{
    return ((random_word() >> 16) * limit) >> 16;
}

static uint32_t random_ssc(void)
{
    static const uint32_t numbers[] = {SSC_VISIT, SSC_VISIT, SSC_SWITCH, DUET_SSC_YIELD,
                                       DUET_SSC_SET_VECTORS};

    return random_below(16) ? numbers[random_below(COUNT(numbers))]
                            : DUET_SSC_BASE + random_below(DUET_SSC_COUNT + 8);
}

static uint32_t random_operand(void)
{
    const uint32_t places[] = {
        secure_bait,
        ADDRESS(duet_cpu),
        VECTOR(USER),
        VECTOR(INTLEVEL2),
        ADDRESS(duet_ssc_enter),
        ADDRESS(duet_resume),
        ADDRESS(witness_midway),
        GUARD_CHANNEL,
    };

    switch (random_below(12)) {
    case 0:
        /* Without bit 30 it is no secret by chance, nor memory that outlives the guest. */
        return random_word() & ~(1U << 30);
    case 1:
        return random_below(16);
    case 2:
        return 0 - random_below(200);
    case 3:
        return random_word() & 0x8710ff; /* a PS */
    case 4:
        return 0xc0000000 | random_below(64); /* a DBREAKC */
    case 5:
        return random_below(8000); /* a CCOMPARE that is soon due */
    case 6:
    case 7:
        return places[random_below(COUNT(places))] + random_below(32);
    case 8:
        return ADDRESS(guest_arena) + 3 * random_below(PROGRAM_SIZE / 3);
    default:
        return ADDRESS(guest_arena) + 0x2000 + 4 * random_below(64);
    }
}

static void emit(uint32_t instruction)
{
    for (uint32_t i = 0; i < 3; i++) {
        *next++ = (uint8_t)(instruction >> (8 * i));
    }
}

static void emit_constant(uint32_t target, uint32_t value)
{
    uint32_t *literal = (uint32_t *)(uintptr_t)(ADDRESS(guest_arena) - 4 * POOL_SIZE) +
                        (ADDRESS(next) - ADDRESS(guest_arena)) / 3;

    *literal = value;
    emit(0x000001 | target << 4 | ((ADDRESS(literal) - ((ADDRESS(next) + 3) & ~3U)) >> 2) << 8);
}

/* Stores a word or a half, with two registers of its choice. */
static void emit_store(uint32_t address, uint32_t value)
{
    uint32_t base = random_below(16);
    uint32_t source = (base + 1) % 16;

    emit_constant(base, address);
    emit_constant(source, value);
    emit((address % 4 ? 0x005002 : 0x006002) | base << 8 | source << 4); /* s16i or s32i */
}

/* Rings, or writes an index, a length or an address anywhere in the link. */
static void emit_message(void)
{
    if (random_below(3)) {
        uint32_t rings = DUET_RPMSG_RING_OFFSET(2U, LINK_BUFFERS, LINK_ALIGN);
        uint32_t offset = random_below(random_below(4) ? rings : LINK_SIZE);

        emit_store(LINK_BASE + (offset & ~1U), random_operand());
    } else {
        emit_store(XS_SENDER, 1);
    }
}

/* Has one of its timers fire within a few instructions, or a few thousand. */
static void emit_timer(void)
{
    static const uint32_t lines[] = {XCHAL_TIMER0_INTERRUPT, XCHAL_TIMER1_INTERRUPT,
                                     HIGH_TIMER_LINE};
    uint32_t timer = random_below(XCHAL_NUM_TIMERS);

    emit_constant(3, random_below(random_below(2) ? 100 : 3000));
    emit(0x030040 | SR_CCOUNT << 8);              /* rsr a4 */
    emit(0x804430);                               /* add a4, a4, a3 */
    emit(0x130040 | (SR_CCOMPARE0 + timer) << 8); /* wsr a4 */
    emit_constant(3, 1U << lines[timer] | (random_below(2) ? SR_READ(SR_INTENABLE) : 0));
    emit(0x130030 | SR_INTENABLE << 8); /* wsr a3 */
}

static void emit_something(void)
{
    static const struct {
        uint32_t fixed, varied;
    } forms[] = {
        {0x000000, 0xffffff},                       /* anything */
        {0x006000, 0x000ff0},                       /* rsil */
        {0x006000, 0x000ff0}, {0x007000, 0x000f00}, /* waiti */
        {0x003000, 0x000710},                       /* rfe, rfde, rfi and the windows' returns */
        {0x500000, 0x00fff0},                       /* the MPU */
        {0x400000, 0x00fff0},                       /* shifts, rotw, external registers */
        {0x000002, 0x01fff0},                       /* loads, stores and caches */
        {0x0a0000, 0xf5fff0},                       /* the FPU */
        {0x000004, 0xfffff0},                       /* MAC16 */
        {0x008076, 0x0f0f00},                       /* loop */
    };
    const uint32_t any = random_below(16);
    const uint32_t number = registers[random_below(SLOTS)].number;
    const uint32_t choice = random_below(16);

    if (choice < 7) {
        uint32_t write = random_below(4) ? 0x130000 : 0x610000; /* wsr or xsr */

        emit_constant(any, random_operand());
        emit((number < USER_REGISTER ? write : 0xf30000) | (number & 0xff) << 8 | any << 4);
    } else if (choice == 7) {
        static const uint32_t masks[] = {SR_PS, SR_INTENABLE, SR_INTSET};

        emit_constant(any, random_word() & (random_below(2) ? 0x2fef : 0x2fff));
        emit(0x130000 | masks[random_below(COUNT(masks))] << 8 | any << 4);
    } else if (choice < 10) {
        emit_constant(2, random_ssc());
        emit(SYSCALL);
    } else if (choice == 10) {
        emit_constant(0, ADDRESS(guest_spy));
        emit(0x0000c0); /* callx0 a0 */
    } else if (choice == 11) {
        emit(0x030000 | random_below(256) << 8 | any << 4); /* rsr */
    } else {
        uint32_t form = random_below(COUNT(forms));

        emit(forms[form].fixed | (random_word() & forms[form].varied));
    }
}

void random_program(uint32_t seed, uint32_t bait, bool sends)
{
    state = seed * 0x9e3779b1 | 1;
    state ^= seed << 1;
    secure_bait = bait;
    for (uint32_t i = 0; i < 8; i++) {
        random_word();
    }

    state_fill(&guest_before, random_word() & 0x3fffff00);
    for (uint32_t n = 0; n < COUNT(guest_before.a); n++) {
        guest_before.a[n] = random_operand();
    }
    guest_before.special[EPC1] = ADDRESS(guest_arena);
    guest_before.special[INTENABLE] = SR_READ(SR_INTENABLE);

    for (next = guest_arena; next < guest_arena + PROGRAM_SIZE;) {
        if (sends && random_below(3) == 0) {
            emit_message();
        } else if (random_below(16) == 0) {
            emit_timer();
        } else {
            emit_something();
        }
    }
    emit(0x000006 | (ADDRESS(guest_arena) - ADDRESS(next) - 4) << 6); /* j, to the beginning */
}
