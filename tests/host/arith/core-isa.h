/* SPDX-License-Identifier: Apache-2.0 */
/* A core without a divider, which selects the C fall-back. */
#define XCHAL_HAVE_DIV32 0
