/* SPDX-License-Identifier: Apache-2.0 */
/* The services' headers need a flash. No test here reaches it. */
#ifndef TESTS_HOST_CACHE_FLASH_H
#define TESTS_HOST_CACHE_FLASH_H

#define DUET_FLASH_BASE ((uintptr_t)0x40018000)

#endif
