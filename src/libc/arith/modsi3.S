/* SPDX-License-Identifier: Apache-2.0 */
/*
 * libgcc has a slow __modsi3. This one is in a file of its own, so that a link which has already
 * taken libgcc's never meets a second definition.
 */
#include <core-isa.h>

#include "div32.inc"

#if XCHAL_HAVE_DIV32
    division __modsi3, REMS
#endif
