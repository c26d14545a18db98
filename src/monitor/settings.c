/* SPDX-License-Identifier: Apache-2.0 */
#include "settings.h"

#include "arch/xtensa/port.h"
#include "guard.h"

enum {
    DEFAULT_BACKOFF_FIRST_US = 1000,
    DEFAULT_BACKOFF_LIMIT_US = 1000000,
};

duet_guest_config_t duet_settings;

static uint32_t or_default(uint32_t value, uint32_t otherwise)
{
    return value ? value : otherwise;
}

static bool are_possible(const duet_guest_config_t *settings)
{
    return (settings->on_crash == DUET_GUEST_RESTART || settings->on_crash == DUET_GUEST_STOP) &&
           settings->on_violation <= DUET_GUEST_STOP &&
           settings->guard_bound >= DUET_GUARD_SMALLEST_BOUND &&
           settings->guard_bound <= DUET_GUARD_LARGEST_BOUND &&
           settings->backoff_first_us <= settings->backoff_limit_us;
}

int duet_guest_configure(const duet_guest_config_t *config)
{
    if (!config) {
        return DUET_ERROR_PARAMETER;
    }

    duet_guest_config_t settings = *config;

    settings.on_crash = or_default(config->on_crash, DUET_GUEST_STOP);
    settings.on_violation = or_default(config->on_violation, DUET_GUEST_CONTINUE);
    settings.guard_bound = or_default(config->guard_bound, DUET_GUARD_DEFAULT_BOUND);
    settings.backoff_first_us = or_default(config->backoff_first_us, DEFAULT_BACKOFF_FIRST_US);
    settings.backoff_limit_us = or_default(config->backoff_limit_us, DEFAULT_BACKOFF_LIMIT_US);
    if (!are_possible(&settings)) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();

    duet_settings = settings;
    duet_guard_set_bound(settings.guard_bound);
    duet_port_unlock(ps);
    return DUET_OK;
}
