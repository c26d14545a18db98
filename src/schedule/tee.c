/* SPDX-License-Identifier: Apache-2.0 */
/* The TEE configuration. Nothing here links the kernel. */
#include "policy.h"

int duet_schedule_tee(duet_guest_end_t on_end)
{
    int result;

    do {
        result = duet_call_ns();
        if (on_end && is_end(result)) {
            report_end(on_end);
        }
        if (result == DUET_NS_IDLE || result == DUET_NS_BACKING_OFF) {
            result = duet_ns_wait();
        }
    } while (result >= 0 && result != DUET_NS_STOPPED);

    duet_guest_info_t guest;

    duet_guest_inspect(&guest);
    return result < 0 || !guest.last_end.outcome ? result : guest.last_end.outcome;
}
