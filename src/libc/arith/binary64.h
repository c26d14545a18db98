/* SPDX-License-Identifier: Apache-2.0 */
/* Makes format.h describe `double`. A source file works in one format. */
#ifndef DUET_ARITH_BINARY64_H
#define DUET_ARITH_BINARY64_H

#include <stdint.h>

typedef double real_t;
typedef uint64_t bits_t;

#define WIDTH         64
#define FRACTION_BITS 52
#define leading_zeros __builtin_clzll
#define round_to_real duet_round_binary64

#include "format.h"

#endif
