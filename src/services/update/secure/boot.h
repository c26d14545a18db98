/* SPDX-License-Identifier: Apache-2.0 */
/* Choosing the image at each start of the guest, and watching one that is on trial. */
#ifndef DUET_SERVICES_UPDATE_BOOT_H
#define DUET_SERVICES_UPDATE_BOOT_H

#include <stdbool.h>
#include <stdint.h>

/* Hold the flash's lock for all three. */

/* Whether the guest was last started on trial, and has not been accepted. Gives its counter. */
bool duet_trial_is_running(uint32_t *counter);

void duet_trial_pass(void);

/* The guest has ended with this DUET_NS_ outcome. Returns whether it should start again. */
bool duet_trial_end(int outcome);

#endif
