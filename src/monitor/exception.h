/* SPDX-License-Identifier: Apache-2.0 */
/* Deciding what becomes of a guest that has left. */
#ifndef DUET_MONITOR_EXCEPTION_H
#define DUET_MONITOR_EXCEPTION_H

#include <stdint.h>

/* In the lender. Deals with a LEAVE_ value. */
void duet_handle_leave(uint32_t leave);

#endif
