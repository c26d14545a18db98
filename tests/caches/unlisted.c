/* SPDX-License-Identifier: Apache-2.0 */
/* A single OS whose board has no list of cached regions. This copy replaces the library's. */
#include <duet_board.h>
#undef DUET_CACHED_REGIONS

#include "arch/xtensa/single/cache.c" /* NOLINT(bugprone-suspicious-include) */
#include "check.h"
#include "types.h"

static void only_what_nobody_writes_is_cached(void)
{
#ifdef CACHE_BY_MPU
    CHECK_EQ(caching_at(DUET_ROM_BASE + DUET_ROM_SIZE, false), DUET_CACHE_NONE);
#else
    CHECK_EQ(caching_at(DUET_ROM_BASE, false), DUET_CACHE_NONE);
#endif
    CHECK_EQ(caching_at(DUET_ROM_BASE, true), DUET_CACHE_WRITE_THROUGH);
    CHECK_EQ(caching_at(DUET_RAM_BASE, true), DUET_CACHE_NONE);
    CHECK_EQ(caching_at(DUET_RAM_BASE, false), DUET_CACHE_NONE);
}

int main(void)
{
    RUN(only_what_nobody_writes_is_cached);
    return check_finish();
}
