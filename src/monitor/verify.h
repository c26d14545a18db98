/* SPDX-License-Identifier: Apache-2.0 */
/* Deciding whether an image may be loaded, and then run. Each returns NULL, or why not. */
#ifndef DUET_MONITOR_VERIFY_H
#define DUET_MONITOR_VERIFY_H

#include <duet/monitor.h>

#include "image_header.h"

const char *duet_image_verify_header(const struct duet_image_header *header, uint32_t store_size);
const char *duet_image_verify_loaded(const duet_guest_image_t *image);

#endif
