/* SPDX-License-Identifier: Apache-2.0 */
/* Why duet_monitor_enter() returned. For C and assembly. */
#ifndef DUET_MONITOR_LEAVE_H
#define DUET_MONITOR_LEAVE_H

#define LEAVE_INTERRUPT 0 /* a mid interrupt has been served, or a stray one silenced */
#define LEAVE_SSC       1 /* a service has returned, and the fast exit would not do */
#define LEAVE_EXCEPTION 2 /* EXCCAUSE, EPC1 and EXCVADDR describe it */
#define LEAVE_DOUBLE    3
#define LEAVE_DEBUG     4
#define LEAVE_GUARD     5

#endif
