/* SPDX-License-Identifier: Apache-2.0 */
/* Makes format.h describe `float`. A source file works in one format. */
#ifndef DUET_ARITH_BINARY32_H
#define DUET_ARITH_BINARY32_H

#include <stdint.h>

typedef float real_t;
typedef uint32_t bits_t;

#define WIDTH         32
#define FRACTION_BITS 23
#define leading_zeros __builtin_clz
#define round_to_real duet_round_binary32

#include "format.h"

#endif
