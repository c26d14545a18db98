/* SPDX-License-Identifier: Apache-2.0 */
/* RPMsg's port to the model, with the Xtensa port's own cache maintenance. */
#ifndef DUET_RPMSG_PORT_H
#define DUET_RPMSG_PORT_H

#include <cache_instructions.h>

#include "arch/xtensa/port.h"
#include "rpmsg/port/xtensa/duet_rpmsg_cache.h"

#define duet_rpmsg_port_lock          duet_port_lock
#define duet_rpmsg_port_unlock(state) duet_port_unlock((uint32_t)(state))
#define duet_rpmsg_port_barrier       model_memw

#endif
