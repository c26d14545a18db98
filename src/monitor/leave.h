/* SPDX-License-Identifier: Apache-2.0 */
/* Why duet_monitor_enter() returned. For C and assembly; traces hold these numbers too. */
#ifndef DUET_MONITOR_LEAVE_H
#define DUET_MONITOR_LEAVE_H

#define LEAVE_PREEMPTED  0 /* nothing that the guest did needs an answer */
#define LEAVE_SSC        1 /* a service has returned, and the fast exit would not do */
#define LEAVE_EXCEPTION  2 /* EXCCAUSE, EPC1 and EXCVADDR describe it */
#define LEAVE_DOUBLE     3
#define LEAVE_DEBUG      4
#define LEAVE_HELD_BACK  5 /* the guard found a mid interrupt waiting, which has been served */
#define LEAVE_GUARD_ONLY 6 /* the guard's time was up, with none waiting */

/* The guest goes on this many bytes after a syscall that has been answered. */
#define SYSCALL_SIZE 3

#endif
