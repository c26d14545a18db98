/* SPDX-License-Identifier: Apache-2.0 */
/* What stands in for the monitor and the board. */
#ifndef TESTS_HOST_CRYPTO_PLATFORM_H
#define TESTS_HOST_CRYPTO_PLATFORM_H

#include <duet/services/crypto_abi.h>

/* All that the guest may use. The program is linked low, so its addresses have 32 bits. */
struct guest {
    struct duet_crypto_request request;
    uint8_t data[6000];
};

extern struct guest guest;

/* Of Mbed TLS's blocks. They come from the C library, where the sanitizer watches them. */
extern int allocated;

#endif
