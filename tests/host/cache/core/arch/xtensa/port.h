/* SPDX-License-Identifier: Apache-2.0 */
/* What the sources under test need of the port. The lock is model.c's. */
#ifndef TESTS_HOST_CACHE_PORT_H
#define TESTS_HOST_CACHE_PORT_H

#include <stdint.h>

uint32_t duet_port_lock(void);
void duet_port_unlock(uint32_t ps);
void duet_port_lock_mpu(void);

#endif
