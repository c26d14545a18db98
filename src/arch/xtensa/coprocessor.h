/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Coprocessors are switched on demand, all together. Their state stays in the registers until other
 * code traps on one of their instructions.
 *
 *   CPENABLE is open, in the register or in a context, only for the holder.
 *   The holder's state, its own or the one that it borrows, is the resident one.
 *
 * A frame on a stack always has CPENABLE closed, since nothing could find it there to close it.
 */
#ifndef DUET_XTENSA_COPROCESSOR_H
#define DUET_XTENSA_COPROCESSOR_H

#include "port.h"

#ifdef DUET_USES_COPROCESSORS

struct duet_coprocessors {
    uint32_t spare[9]; /* the trap's room for a0 to a8 */
    uint32_t spare_ps;
    struct duet_coprocessor_state *resident; /* whose values the registers hold, or NULL */
    struct duet_context *holder;             /* or NULL */
};

extern struct duet_coprocessors duet_coprocessors;

/* Masked. The caller goes on with this state in place of its own, or given NULL with its own. */
void duet_port_borrow_coprocessor_state(struct duet_coprocessor_state *state);

/* From a thread. Zeroes a state that nobody is borrowing. */
void duet_port_wipe_coprocessor_state(struct duet_coprocessor_state *state);

/*
 * Masked. The context never runs again, or only to its end in the kernel: nothing is saved in it.
 */
void duet_port_context_end(const struct duet_context *context);

#else

#define duet_port_borrow_coprocessor_state(state) ((void)(state))
#define duet_port_wipe_coprocessor_state(state)   ((void)(state))
#define duet_port_context_end(context)            ((void)(context))

#endif
#endif
