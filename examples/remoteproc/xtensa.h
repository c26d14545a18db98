/* SPDX-License-Identifier: Apache-2.0 */
/* The Xtensa as a Linux program sees it. */
#ifndef XTENSA_H
#define XTENSA_H

#include <stdbool.h>

#include "protocol.h"

#define XTENSA_SYSFS    "/sys/class/remoteproc/remoteproc0/"
#define XTENSA_FIRMWARE XTENSA_SYSFS "firmware"
#define XTENSA_STATE    XTENSA_SYSFS "state"
#define XTENSA_LOG      "/sys/kernel/debug/remoteproc/remoteproc0/trace0"
#define XTENSA_RAW      "/dev/rpmsg0"

/* As `echo text > path`. Returns false, with errno set, if the kernel refuses. */
bool write_text(const char *path, const char *text);

/* Returns a file's text, which lasts until the next call. Exits if it cannot be read. */
const char *read_text(const char *path);

/* Waits for the firmware's service and pings it. Returns its version, or 0 if it goes away. */
uint32_t xtensa_ping(uint32_t number);

#endif
