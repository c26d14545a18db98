/* SPDX-License-Identifier: Apache-2.0 */
#include "postmortem.h"

#include <string.h>

#include <duet/board.h>
#include <duet/config.h>

#include "range.h"
#include "runtime/wreck.h"
#include "state.h"

/* A copy, as an overflow may destroy the guest's own. The guest has chosen every value in it. */
static struct duet_landmarks landmarks;

static const struct duet_wreck wreck = {"N-World", &landmarks, DUET_GUEST_RAM_BASE,
                                        DUET_GUEST_RAM_SIZE};
static const struct duet_registers *const guest = &duet_monitor.guest;

const char *duet_postmortem_prepare(uint32_t entry)
{
    if (duet_range_contains(DUET_GUEST_RAM_BASE, DUET_GUEST_RAM_SIZE, entry,
                            DUET_LANDMARKS_OFFSET + sizeof landmarks)) {
        memcpy(&landmarks, (const char *)(uintptr_t)entry + DUET_LANDMARKS_OFFSET,
               sizeof landmarks);
        if (landmarks.version == DUET_LANDMARKS_V1) {
            return landmarks.code_start == entry
                       ? NULL
                       : "the image was linked for another address or header size";
        }
    }
    memset(&landmarks, 0, sizeof landmarks);
    return NULL;
}

bool duet_postmortem_code_is_overrun(void)
{
    return guest->a[1] >= landmarks.code_start && guest->a[1] < landmarks.code_end;
}

const char *duet_postmortem_reason(uint32_t cause)
{
    uint32_t thread;

    return duet_wreck_find_thread(&wreck, guest->a[1], guest->ps, &thread)
               ? "stack overflow"
               : duet_port_cause_name(cause);
}

void duet_postmortem_print(void)
{
    uint32_t thread;

    if (DUET_REPORTS > 1) {
        duet_wreck_find_thread(&wreck, guest->a[1], guest->ps, &thread);
        duet_wreck_print(&wreck, thread, "", guest->a, guest->pc, guest->ps);
    }
}
