/* SPDX-License-Identifier: Apache-2.0 */
/* The signal-processing service of protocol.h, the same in both worlds. */
#ifndef SERVICE_H
#define SERVICE_H

#include <duet/rpmsg.h>

/*
 * After osKernelInitialize(). Offers the service to this world of the main processor, with
 * OPERATION_PEEK only if `with_bug`. Returns the link, or NULL having printed why not.
 */
duet_rpmsg_link_t *service_start(bool with_bug);

#endif
