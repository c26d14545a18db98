/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A flash and counters whose power can be cut. It aborts if a unit is programmed twice after an
 * erase, even where the first program or the erase was cut before it changed a bit.
 */
#ifndef TESTS_HOST_STORAGE_RIG_H
#define TESTS_HOST_STORAGE_RIG_H

#include <setjmp.h>

#include <duet/flash.h>

/* How much of the step is done when the power goes. */
enum tear {
    NOTHING,
    FIRST_HALF,
    LAST_HALF,
    RANDOM_BITS,
    ALL_BUT_A_BIT,
    EVERYTHING,
    TEARS
};

struct retained {
    uint8_t cells[DUET_FLASH_SIZE];
    bool spent[DUET_FLASH_SIZE / DUET_FLASH_UNIT];
    uint32_t counters[DUET_COUNTER_LIFECYCLE + 1];
};

extern struct rig {
    struct retained retained; /* its `cells` are unused: the flash itself is rig_cells */
    uint32_t erases[DUET_FLASH_SIZE / DUET_FLASH_SECTOR];
    uint32_t steps;
    uint32_t cut_in; /* steps from now, or 0 for never */
    enum tear tear;
    bool carries_on; /* the step fails, but the power stays */
    bool tampered;   /* the test has changed the flash, so programming twice is no fault */
    bool credulous;  /* every tag passes */
    int locks;
    jmp_buf power;
} rig;

void rig_new_device(void);
void rig_save(struct retained *copy);
void rig_restore(const struct retained *copy);

/* Calls `function`. Returns false if the power failed first. */
bool rig_survives(void (*function)(void *), void *argument);

#endif
