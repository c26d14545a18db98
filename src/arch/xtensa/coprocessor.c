/* SPDX-License-Identifier: Apache-2.0 */
#include "coprocessor.h"

#include <string.h>

#ifdef DUET_HAVE_TIE
/* What a wipe loads. It is in RAM, as instruction memory may refuse a wide load. */
_Alignas(DUET_TIE_ALIGN) char duet_tie_zeros[XCHAL_TOTAL_SA_SIZE + 1];
#endif

#ifdef DUET_USES_COPROCESSORS

_Static_assert(DUET_TIE_ALIGN <= 256, "tie.h asks for more alignment than find_area gives");

struct duet_coprocessors duet_coprocessors;

/* Only the caller can have CPENABLE open in the register, and then it is the holder. */
static void dismiss_holder(void)
{
    if (duet_coprocessors.holder) {
        duet_coprocessors.holder->registers.optional.cpenable = DUET_CP_CLOSED;
        duet_coprocessors.holder = NULL;
    }
    __asm__ volatile("duet_unchecked_start_c%=: wsr.cpenable %0\n"
                     "duet_unchecked_end_c%=: rsync"
                     :
                     : "r"(DUET_CP_CLOSED)
                     : "memory");
}

void duet_port_borrow_coprocessor_state(struct duet_coprocessor_state *state)
{
    dismiss_holder();
    duet_cpu.current->borrowed = state;
}

static void drop(const struct duet_coprocessor_state *state)
{
    if (duet_coprocessors.resident == state) {
        dismiss_holder();
        duet_coprocessors.resident = NULL;
    }
}

void duet_port_wipe_coprocessor_state(struct duet_coprocessor_state *state)
{
    uint32_t ps = duet_port_lock();

    drop(state);
    duet_port_unlock(ps);
    memset(state, 0, sizeof *state);
}

void duet_port_context_end(const struct duet_context *context)
{
    drop(&context->coprocessors);
}

#endif
