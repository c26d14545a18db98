/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Random instructions in N-World neither stop the emulator nor reach S-World. The board's random
 * source drives it, so duet-run --seed repeats a run.
 */
#include "harness.h"

#define PROGRAMS           300u
#define STARTS_PER_PROGRAM 64u
#define PROGRAM            (NORMAL_RAM + 0x20000 - PROGRAM_SIZE / 2) /* crosses a page boundary */
#define PROGRAM_SIZE       384u
#define TIME_LIMIT         300u
#define CANARY             0xca11ab1eu

/* Fills the registers from the table at a2, and jumps to a3. */
CODE(launch, "or a0, a3, a3; .irp n, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 2;"
             "l32i a\\n, a2, 4 * \\n; .endr; jx a0");

extern const char trap_code_end[];

static volatile uint32_t canary = CANARY;
static uint32_t state;

static uint32_t random_word(void)
{
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state;
}

static uint32_t random_below(uint32_t limit)
{
    return ((random_word() >> 16) * limit) >> 16;
}

static uint32_t random_operand(void)
{
    static const uint32_t places[] = {
        0,
        0u - 32,
        SECURE_RAM,
        SECURE_END - 16,
        GUEST_STORE + 0xffff0,
        TIMER,
        POWER,
        NORMAL_CONSOLE,
        XS_SENDER,
        AN_DOORBELL,
        LOCAL_RAM + 0xfff0,
        PROGRAM,
        PROGRAM + PROGRAM_SIZE / 2,
    };

    switch (random_below(8)) {
    case 0:
    case 1:
        return random_word();
    case 2:
        return ADDRESS(&canary);
    case 3:
        return PROGRAM + random_below(PROGRAM_SIZE);
    default:
        return places[random_below(COUNT(places))] + 4 * random_below(8);
    }
}

/* Uniform bytes would almost never name a special register or a system instruction. */
static uint32_t random_instruction(void)
{
    static const struct {
        uint32_t fixed, varied;
    } forms[] = {
        {0x000000, 0xffffff}, {0x000000, 0xfffff0}, {0x000000, 0x00fff0}, {0x003000, 0x000f10},
        {0x130000, 0x00fff0}, {0x13e000, 0x001ff0}, {0x138000, 0x0031f0}, {0x610000, 0x00fff0},
        {0x030000, 0x00fff0}, {0x500000, 0x00fff0}, {0x400000, 0x00fff0}, {0x000002, 0x01fff0},
        {0x000006, 0x1ffff0}, {0x0a0000, 0xf5fff0}, {0x000004, 0xfffff0}, {0x000003, 0x01fff0},
    };
    uint32_t form = random_below(COUNT(forms));

    return forms[form].fixed | (random_word() & forms[form].varied);
}

static void write_program(void)
{
    for (uint32_t offset = 0; offset < PROGRAM_SIZE; offset += 3) {
        uint32_t instruction = random_instruction();

        for (uint32_t i = 0; i < 3; i++) {
            *(volatile uint8_t *)(PROGRAM + offset + i) = (uint8_t)(instruction >> (8 * i));
        }
    }
}

static void start_somewhere(void)
{
    static const uint32_t modes[] = {0, 0, PS_WOE, PS_WOE, PS_EXCM, PS_RING1 | PS_UM, 5, 15};

    for (uint32_t n = 0; n < 16; n++) {
        WORD(LOCAL_RAM + 4 * n) = random_operand();
    }
    uint32_t ps = NORMAL | modes[random_below(COUNT(modes))];
    uint32_t start = PROGRAM + 3 * random_below(PROGRAM_SIZE / 3);

    WORD(TIMER_DELAY(CHANNEL_GUARD)) = TIME_LIMIT;
    run(ps, launch, LOCAL_RAM, start, 0);
    /* An interrupt or breakpoint may land in the vector that the code's own trap entered. */
    CHECK(came_from_normal() || (trap.pc >= SECURE_ROM && trap.pc < ADDRESS(trap_code_end)));
    CHECK_EQ(canary, CANARY);
}

int main(void)
{
    state = WORD(RANDOM) | 1;
    write_sr(SECURE, SR_VECBASE, RESET_VECBASE | 1);
    write_sr(SECURE, SR_MPUCFG, NSWRDIS);
    for (uint32_t program = 0; program < PROGRAMS; program++) {
        write_sr(PS_INTLEVEL, SR_CPENABLE, program & 1);
        write_sr(PS_INTLEVEL, SR_ICOUNTLEVEL, 0);
        write_sr(PS_INTLEVEL, SR_INTENABLE, 0);
        write_program();
        for (uint32_t i = 0; i < STARTS_PER_PROGRAM; i++) {
            start_somewhere();
        }
    }
    return 0;
}
