/* SPDX-License-Identifier: Apache-2.0 */
/* The C library's locks. */
#ifndef DUET_RUNTIME_LOCKS_H
#define DUET_RUNTIME_LOCKS_H

#include <sys/lock.h>

/* Held for the whole of a call that writes to the console. */
extern struct __lock duet_console_lock;

#endif
