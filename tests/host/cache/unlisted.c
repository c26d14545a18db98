/* SPDX-License-Identifier: Apache-2.0 */
/* The monitor's reclaim once more, as a board without a list of cached regions gets it. */
#include <duet_board.h>
#undef DUET_CACHED_REGIONS

#define duet_port_cache_reclaim reclaim_without_a_list
#include "arch/xtensa/secure/reclaim.c" /* NOLINT(bugprone-suspicious-include) */
