/* SPDX-License-Identifier: Apache-2.0 */
#include "backoff.h"

#include <duet/time.h>

#include "settings.h"

static uint64_t forgiven_at; /* a run that lasts until then wipes out the crashes before it */
static uint64_t over_at;
static uint32_t next_wait_us;

void duet_backoff_note_start(void)
{
    forgiven_at = duet_time_now() + DUET_TIME_FROM_US(duet_settings.backoff_limit_us);
}

void duet_backoff_begin(void)
{
    uint64_t now = duet_time_now();
    uint32_t wait_us = now < forgiven_at ? next_wait_us : 0;
    uint32_t limit_us = duet_settings.backoff_limit_us;

    if (!wait_us) {
        next_wait_us = duet_settings.backoff_first_us;
    } else {
        next_wait_us = wait_us < limit_us / 2 ? 2 * wait_us : limit_us;
    }
    over_at = now + DUET_TIME_FROM_US(wait_us);
}

bool duet_backoff_is_over(void)
{
    return duet_time_now() >= over_at;
}
