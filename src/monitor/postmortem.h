/* SPDX-License-Identifier: Apache-2.0 */
/* Explaining a guest's crash, from the landmarks that Duet's runtime puts in its image. */
#ifndef DUET_MONITOR_POSTMORTEM_H
#define DUET_MONITOR_POSTMORTEM_H

#include <stdbool.h>
#include <stdint.h>

/* Before each run. Returns NULL, or why the image that has been loaded cannot work. */
const char *duet_postmortem_prepare(uint32_t entry);

/* The rest are for when the guest has left. Whether its stack has grown into its own code. */
bool duet_postmortem_code_is_overrun(void);

/* Returns the reason to give for a fault. */
const char *duet_postmortem_reason(uint32_t cause);

/* Prints its registers, and what a backtrace needs. Of its memory only addresses are printed. */
void duet_postmortem_print(void);

#endif
