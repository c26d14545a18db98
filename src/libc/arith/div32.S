/* SPDX-License-Identifier: Apache-2.0 */
#include <core-isa.h>

#include "div32.inc"

#if XCHAL_HAVE_DIV32
    division __udivsi3, QUOU
    division __divsi3, QUOS
    division __umodsi3, REMU
#endif
