/* SPDX-License-Identifier: Apache-2.0 */
/* A port whose every operation is a place where a test can interrupt the library. */
#ifndef DUET_RPMSG_PORT_H
#define DUET_RPMSG_PORT_H

#include <stdint.h>

uintptr_t duet_rpmsg_port_lock(void);
void duet_rpmsg_port_unlock(uintptr_t state);
void duet_rpmsg_port_barrier(void);

#endif
