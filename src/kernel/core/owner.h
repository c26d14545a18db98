/* SPDX-License-Identifier: Apache-2.0 */
/* Who owns a mutex. Both a mutex's calls and the end of a thread change that. */
#ifndef DUET_KERNEL_OWNER_H
#define DUET_KERNEL_OWNER_H

#include "priority.h"

/*
 * Takes a mutex from its owner, whose priority is then yet to be updated. If it is to `pass_on`,
 * the first waiter becomes the owner, and must not be overdue. If not, it stays taken, by nobody.
 */
void duet_owner_disown(mutex_t *mutex, bool pass_on);

/* With the registry, and breaks. Takes all from a thread that ends. Robust ones pass on. */
void duet_owner_abandon(thread_t *thread);

#endif
