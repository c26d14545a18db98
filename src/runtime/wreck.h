/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Looking into a world that has crashed: this one or, from S-World, the guest. Nothing in its
 * memory is trusted. Addresses are therefore integers, and every read is checked against its RAM.
 */
#ifndef DUET_RUNTIME_WRECK_H
#define DUET_RUNTIME_WRECK_H

#include <stdbool.h>
#include <stdint.h>

#include "report.h"

#define DUET_LANDMARKS_V1     0x314b4d4cU /* "LMK1" */
#define DUET_LANDMARKS_OFFSET 4           /* in a guest, from its entry point */

/* Where an image keeps what a report needs. */
struct duet_landmarks {
    uint32_t version;
    uint32_t code_start, code_end; /* as linked, from the entry point to the last constant */
    uint32_t running;              /* of the pointer to the running thread */
    uint32_t threads;              /* of the head of the circular list of all threads, or 0 */
    /* Offsets in a thread's control block. */
    uint16_t name, limit, stack, link;
};

extern const struct duet_landmarks duet_landmarks;

struct duet_wreck {
    const char *world;
    const struct duet_landmarks *landmarks; /* all zero if the image has none */
    uint32_t ram_base, ram_size;
};

/*
 * Sets `thread` to the one that was running, or to 0 if that cannot be told. Returns whether it has
 * overflowed its stack.
 */
RARE bool duet_wreck_find_thread(const struct duet_wreck *wreck, uint32_t sp, uint32_t ps,
                                 uint32_t *thread);

/* The address of a thread's name, or 0 if it has none that lies in its image. */
RARE uint32_t duet_wreck_name(const struct duet_wreck *wreck, uint32_t thread);

/* Prints the lines from which the host makes a backtrace; docs/debugging.md has their format. */
RARE void duet_wreck_print(const struct duet_wreck *wreck, uint32_t thread, const char *name,
                           const uint32_t a[16], uint32_t pc, uint32_t ps);

#endif
