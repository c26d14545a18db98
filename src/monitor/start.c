/* SPDX-License-Identifier: Apache-2.0 */
/* Closing the core to N-World before any guest runs. */
#include <duet/monitor.h>

#include "arch/xtensa/port.h"
#include "services.h"

#ifndef XCHAL_HAVE_SECURE
#define XCHAL_HAVE_SECURE 0
#endif

_Static_assert(XCHAL_HAVE_SECURE, "S-World needs a core with LX Secure Mode");
_Static_assert(XCHAL_HAVE_NMI, "the guard needs an NMI");
_Static_assert(XCHAL_HAVE_DEBUG, "the monitor expects the debug option");
_Static_assert(XCHAL_DEBUGLEVEL > XCHAL_EXCM_LEVEL,
               "the debug level must lie above the mid levels");
#ifdef XCHAL_HAVE_ABSOLUTE_LITERALS
_Static_assert(!XCHAL_HAVE_ABSOLUTE_LITERALS,
               "through LITBASE the guest would choose every literal");
#endif
_Static_assert(DUET_CAUSE_DEBUG == CAUSE_DEBUG, "the port names this cause");

enum {
    VECBASE_LOCK = 1
};

extern char duet_vectors[];

void duet_world_start(void)
{
    static const duet_guest_config_t defaults;

    SR_WRITE(SR_VECBASE, (uintptr_t)duet_vectors | VECBASE_LOCK);
    SR_WRITE(SR_INTENABLE, 0);
    duet_port_lock_mpu();
    duet_services_init();
    duet_guest_configure(&defaults);
    duet_guest_start();
}
