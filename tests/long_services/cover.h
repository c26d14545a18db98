/* SPDX-License-Identifier: Apache-2.0 */
/* What secure.c leaves to the image, since only one has a kernel. */
#ifndef TESTS_LONG_SERVICES_COVER_H
#define TESTS_LONG_SERVICES_COVER_H

#include <stdbool.h>

#include "services.h"

extern const bool has_kernel;

void set_kernel_cover(enum cover cover, bool on);

/* `queue` is 0 or 1. */
int32_t pass_messages(uint32_t queue, uint32_t count);

#endif
