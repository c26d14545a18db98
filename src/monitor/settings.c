/* SPDX-License-Identifier: Apache-2.0 */
/* Checking the application's settings for the guest, and filling in their defaults. */
#include "internal.h"

enum {
    DEFAULT_BOUND = 10000,
    SMALLEST_BOUND = 2000,
    LARGEST_BOUND = 1 << 30,
    /* The end of the first sample is part of the grace period, but not of the guest's time. */
    GRACE_MARGIN = 16,
    /*
     * The way into the guest, two samples, the longest way out with every stray that the guest can
     * land on it, and the way into the handler. With all optional registers that is about 800.
     */
    GUARD_OVERHEAD = 1000,
};

int duet_guest_configure(const duet_guest_config_t *config)
{
    if (!config) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t bound = config->guard_bound ? config->guard_bound : DEFAULT_BOUND;
    uint32_t first = config->backoff_first_us ? config->backoff_first_us : 1000;
    uint32_t limit = config->backoff_limit_us ? config->backoff_limit_us : 1000000;
    duet_guest_action_t on_crash = config->on_crash;
    duet_guest_action_t on_violation = config->on_violation;

    if (on_crash == DUET_GUEST_CONTINUE || bound < SMALLEST_BOUND || on_crash > DUET_GUEST_STOP ||
        bound > LARGEST_BOUND || on_violation > DUET_GUEST_STOP || first > limit) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();

    monitor->guard_grace = bound / 8 + GRACE_MARGIN;
    monitor->guard_period = bound - monitor->guard_grace - GUARD_OVERHEAD;
    monitor->config.on_crash = on_crash;
    monitor->config.on_violation = on_violation;
    monitor->config.backoff_first_us = first;
    monitor->config.backoff_limit_us = limit;
    monitor->config.verify = config->verify;
    monitor->config.quiet = config->quiet;
    monitor_trip();
    duet_port_unlock(ps);
    return DUET_OK;
}
