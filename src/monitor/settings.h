/* SPDX-License-Identifier: Apache-2.0 */
/* The application's settings for the guest. */
#ifndef DUET_MONITOR_SETTINGS_H
#define DUET_MONITOR_SETTINGS_H

#include <duet/monitor.h>

/* With every default filled in. A handler may replace them at any time. */
extern duet_guest_config_t duet_settings;

#endif
