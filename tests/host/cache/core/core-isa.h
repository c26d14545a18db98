/* SPDX-License-Identifier: Apache-2.0 */
/*
 * xls-virt's core with every cache option. The build gives LINE, WRITES_BACK and the MPU's shape.
 */
#ifndef TESTS_HOST_CACHE_CORE_ISA_H
#define TESTS_HOST_CACHE_CORE_ISA_H

#include "../../../../boards/xtensa/xls-virt/core-isa.h"

#undef XCHAL_MPU_ENTRIES
#undef XCHAL_MPU_ALIGN
#define XCHAL_MPU_ENTRIES MPU_ENTRIES
#define XCHAL_MPU_ALIGN   MPU_ALIGN

#undef XCHAL_DCACHE_SIZE
#undef XCHAL_DCACHE_LINESIZE
#undef XCHAL_DCACHE_IS_WRITEBACK
#undef XCHAL_DCACHE_LINE_LOCKABLE
#undef XCHAL_HAVE_DCACHE_DYN_WAYS
#define XCHAL_DCACHE_SIZE          8192
#define XCHAL_DCACHE_LINESIZE      LINE
#define XCHAL_DCACHE_IS_WRITEBACK  WRITES_BACK
#define XCHAL_DCACHE_LINE_LOCKABLE 1
#define XCHAL_HAVE_DCACHE_DYN_WAYS 1

/* Another size and line, so that no loop can take one cache's for the other's. */
#undef XCHAL_ICACHE_SIZE
#undef XCHAL_ICACHE_LINESIZE
#undef XCHAL_ICACHE_LINE_LOCKABLE
#undef XCHAL_HAVE_ICACHE_DYN_WAYS
#define XCHAL_ICACHE_SIZE          16384
#define XCHAL_ICACHE_LINESIZE      32
#define XCHAL_ICACHE_LINE_LOCKABLE 1
#define XCHAL_HAVE_ICACHE_DYN_WAYS 1

#undef XCHAL_HAVE_PREFETCH
#undef XCHAL_HAVE_CACHEADRDIS
#define XCHAL_HAVE_PREFETCH 1

#endif
