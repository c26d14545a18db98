/* SPDX-License-Identifier: Apache-2.0 */
/* remoteproc's places, all in the cached shared region. */
#ifndef TESTS_HOST_CACHE_LINKS_H
#define TESTS_HOST_CACHE_LINKS_H

#include <duet/board.h>

#define DUET_LINK_ARM_CONTROL         ((uintptr_t)DUET_SHARED_BASE)
#define DUET_LINK_ARM_LOG             ((uintptr_t)DUET_SHARED_BASE + 0x1000U)
#define DUET_LINK_ARM_LOG_SIZE        0x200U
#define DUET_LINK_ARM_STAGING         ((uintptr_t)DUET_SHARED_BASE + 0x4000U)
#define DUET_LINK_ARM_STAGING_SIZE    0x4000U
#define DUET_LINK_ARM_NORMAL_DOORBELL ((uintptr_t)DUET_DEVICES_BASE)

#endif
