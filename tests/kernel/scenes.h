/* SPDX-License-Identifier: Apache-2.0 */
/* Kernel calls, each with its surroundings, for stops.c to interrupt at every instruction. */
#ifndef TESTS_KERNEL_SCENES_H
#define TESTS_KERNEL_SCENES_H

#include "supervised.h"

/* The call is made at BELOW. All that a scene makes is of class 0, and less urgent than URGENT. */
struct scene {
    const char *title;
    void (*prepare)(void);
    void (*call)(void);
    /*
     * Checks that the call has been made wholly or not at all, and says which. The other threads
     * have come to rest, and the caller is suspended or gone.
     */
    bool (*has_been_made)(void);
    /* Deletes what the call works on, and overwrites its memory. May be NULL. */
    void (*pull_away)(void);
};

extern const struct scene scenes[];
extern const size_t scene_count;

#endif
