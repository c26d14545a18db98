/* SPDX-License-Identifier: Apache-2.0 */
/* The firmware side of test_outside.py. The first word of the guest store chooses the part. */
#include "harness.h"

#define FLOOD 200000u

CODE(sleep, "waiti 0");
CODE(ignore, "waiti 15");

static void flood_consoles(void)
{
    for (uint32_t i = 0; i < FLOOD; i++) {
        WORD(SECURE_CONSOLE) = i & 0xff;
        WORD(NORMAL_CONSOLE) = ~i & 0xff;
    }
}

static void flood_doorbells(void)
{
    for (uint32_t i = 0; i < FLOOD; i++) {
        WORD(AS_DOORBELL + DOORBELL_RING) = 1;
        WORD(AN_DOORBELL + DOORBELL_RING) = 1;
    }
}

/* Waits for the doorbell, adds one to the window's first word as that world, and rings back. */
static void answer(uint32_t world, uint32_t doorbell, uint32_t line, uint32_t window)
{
    write_sr(PS_INTLEVEL, SR_INTENABLE, BIT(line));
    CHECK_EQ(run(world, sleep, 0, 0, 0)->vector, world == SECURE ? 2 : VECTOR_KERNEL);
    write_sr(PS_INTLEVEL, SR_INTENABLE, 0);
    CHECK_EQ(load(world, doorbell + DOORBELL_PENDING), 1);
    store(world, doorbell + DOORBELL_PENDING, 1);
    CHECK_EQ(read_sr(SECURE, SR_INTSET) & BIT(line), 0);
    store(world, window, load(world, window) + 1);
    store(world, doorbell + DOORBELL_RING, 1);
}

int main(void)
{
    switch (WORD(GUEST_STORE) & 0xff) {
    case 'c':
        flood_consoles();
        break;
    case 'd':
        flood_doorbells();
        break;
    case 'a':
        answer(SECURE, AS_DOORBELL, 26, SECURE_WINDOW);
        answer(NORMAL, AN_DOORBELL, 0, NORMAL_WINDOW);
        break;
    case 'i':
        run(SECURE | PS_INTLEVEL, ignore, 0, 0, 0);
        break;
    default:
        break;
    }
    return (int)(WORD(GUEST_STORE) >> 24);
}
