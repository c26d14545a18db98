/* SPDX-License-Identifier: Apache-2.0 */
/* Closing the core to N-World before any guest runs. */
#include <duet/monitor.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"
#include "core_checks.h"
#include "services.h"

_Static_assert(DUET_CAUSE_DEBUG == CAUSE_DEBUG, "the port names this cause");

extern char duet_vectors[];

/* An earlier boot stage may have locked VECBASE elsewhere, and a core may lack the lock. */
static void lock_vectors(void)
{
#if XCHAL_HAVE_VECBASE
    uint32_t base = (uintptr_t)duet_vectors;

    SR_WRITE(SR_VECBASE, base | VECBASE_LOCK);
    SR_WRITE(SR_VECBASE, base + VECBASE_ALIGNMENT);

    uint32_t found = SR_READ(SR_VECBASE) & ~(uint32_t)VECBASE_LOCK;

    if (found != base) {
        SR_WRITE(SR_VECBASE, base);
        duet_panic("VECBASE cannot be locked at 0x%x: it reads 0x%x", base, found);
    }
#endif
}

void duet_world_start(void)
{
    static const duet_guest_config_t defaults;

    lock_vectors();
    duet_port_lock_mpu();
    duet_services_init();
    duet_guest_configure(&defaults);
    duet_guest_start();
}
