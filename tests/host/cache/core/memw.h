/* SPDX-License-Identifier: Apache-2.0 */
/* The host's assembler lacks this barrier of <duet/board.h>. Device accesses need no model. */
#ifndef TESTS_HOST_CACHE_MEMW_H
#define TESTS_HOST_CACHE_MEMW_H

__asm__(".macro memw\n.endm");

#endif
