/* SPDX-License-Identifier: Apache-2.0 */
/* Has the library maintain the data cache, for a link that lies in a cached region of the board. */
#ifndef DUET_RPMSG_CACHE_H
#define DUET_RPMSG_CACHE_H

#include <duet/cache.h>

#if DUET_DATA_CACHE_SIZE && defined(DUET_CACHED_REGIONS)
#define DUET_RPMSG_PORT_CACHE_LINE   DUET_CACHE_LINE
#define DUET_RPMSG_PORT_CACHE_COVERS duet_cache_covers
#define DUET_RPMSG_PORT_CACHE_CLEAN  duet_cache_clean
/* An interrupt may read a line between a thread's store to it and the clean that follows. */
#define DUET_RPMSG_PORT_CACHE_INVALIDATE duet_cache_flush
#endif

#endif
