/* SPDX-License-Identifier: Apache-2.0 */
/* The lender's side of <duet/ns_work.h>. */
#ifndef DUET_MONITOR_WORK_H
#define DUET_MONITOR_WORK_H

#include <duet/ns_work.h>

/* The first of the work that has been posted, or NULL. Weak, as only its users link work.c. */
__attribute__((weak)) extern duet_ns_work_t *duet_work_first;

/* In the lender, masked. Takes one step of that work, and unmasks. */
__attribute__((weak)) void duet_work_step(void);

static inline bool duet_work_is_posted(void)
{
    return &duet_work_first && duet_work_first;
}

#endif
