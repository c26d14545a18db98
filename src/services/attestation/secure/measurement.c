/* SPDX-License-Identifier: Apache-2.0 */
#include "measurement.h"

#include <string.h>

#include <duet/board.h>

/* Only the lender writes these, and `latest` only while no guest runs. */
static struct duet_measurement latest;
static bool is_new;
static volatile uint32_t edges; /* odd while the guest that `latest` describes is running */

void duet_guest_measured(const duet_guest_image_t *image, const uint8_t hash[HASH_SIZE],
                         const uint8_t signer[HASH_SIZE])
{
    /* An update's candidate is checked too, where it lies in the flash. */
    if ((uintptr_t)image->loaded - DUET_GUEST_RAM_BASE < DUET_GUEST_RAM_SIZE) {
        memcpy(latest.hash, hash, sizeof latest.hash);
        memcpy(latest.signer, signer, sizeof latest.signer);
        latest.version = duet_guest_version_at(image->loaded);
        is_new = true;
    }
}

static void follow_guest(duet_guest_event_t event)
{
    if (event == DUET_GUEST_STARTING ? is_new : edges & 1) {
        edges++;
    }
    is_new = false;
}

DUET_GUEST_HOOK(follow_guest);

bool duet_measurement_get(struct duet_measurement *measurement)
{
    uint32_t before;

    do {
        before = edges;
        __asm__ volatile("" ::: "memory");
        *measurement = latest;
        __asm__ volatile("" ::: "memory");
    } while (before != edges);
    return before & 1;
}
