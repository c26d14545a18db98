/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The scripts of device.py, which lie in the upper half of the guest's store. A step calls one
 * function in one world and prints its result. S-World keeps the place, so a script goes on across
 * restarts and updates of the guest.
 */
#ifndef TESTS_STORAGE_AGENT_H
#define TESTS_STORAGE_AGENT_H

#include <duet/board.h>
#include <duet/ssc.h>

struct step {
    uint32_t function; /* its place in the list of agent.c, from 1; 0 ends the script */
    uint32_t is_secure;
    uint32_t arguments[6];
};

#define SCRIPT ((const struct step *)(DUET_GUEST_STORE_BASE + 0x80000))

/* Carries out any steps of S-World's, and returns the number of the guest's next. */
DUET_SSC(next_step, DUET_SSC_USER);

void agent_run(const struct step *step);

/* S-World: starts a thread that keeps changing an item, and checks it. */
int start_rival(void);

/* How many rounds that thread has made, up to `rounds`. */
uint32_t rival_has_done(uint32_t rounds);

#endif
