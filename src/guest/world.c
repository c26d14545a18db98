/* SPDX-License-Identifier: Apache-2.0 */
/* N-World's side of the port: what other worlds do themselves, it asks of the monitor. */
#include <duet/ssc.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"

typedef void vector_t(void);

vector_t duet_guest_interrupt, duet_guest_exception;

DUET_SSC(ssc_yield, DUET_SSC_YIELD);
DUET_SSC(ssc_set_vectors, DUET_SSC_SET_VECTORS, vector_t *, vector_t *);
DUET_SSC(ssc_exit, DUET_SSC_EXIT, int32_t);
DUET_SSC(ssc_abort, DUET_SSC_ABORT);

void duet_world_start(void)
{
    if (ssc_set_vectors(duet_guest_interrupt, duet_guest_exception) != DUET_OK) {
        duet_panic("the monitor refused the guest's vectors");
    }
}

void duet_world_stack_alert(struct duet_context *context)
{
    duet_port_stack_overflow(context);
}

void duet_world_abort(void)
{
    for (;;) {
        ssc_abort();
    }
}

void duet_sleep(void)
{
    ssc_yield();
}

void duet_exit(int code)
{
    for (;;) {
        ssc_exit(code);
    }
}
