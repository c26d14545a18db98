/* SPDX-License-Identifier: Apache-2.0 */
#ifndef TESTS_CACHES_SERVICES_H
#define TESTS_CACHES_SERVICES_H

#include <duet/ssc.h>

/* Copies `size` bytes, up to 64, by way of S-World. */
DUET_SSC(copy, DUET_SSC_USER, duet_guest_ptr_t, duet_guest_ptr_t, uint32_t);

#endif
