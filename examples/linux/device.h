/* SPDX-License-Identifier: Apache-2.0 */
/* The signal-processing service as a Linux program sees it: a character device. */
#ifndef DEVICE_H
#define DEVICE_H

#include "jobs.h"

#define DSP_DEVICE "/dev/rpmsg0"

/* Waits for the Xtensa to announce the service, and opens it. Exits if that fails. */
int device_open(void);

/* Has the service do `count` more jobs, and checks each. */
void device_run_jobs(int device, uint32_t count, tally_t *tally, bool describe);

/* Asks the service to read an address. Returns whether it went away instead of answering. */
bool device_crash_guest(int device, uint32_t address);

#endif
