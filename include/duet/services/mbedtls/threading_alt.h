/* SPDX-License-Identifier: Apache-2.0 */
/* Not public: Mbed TLS asks for this type. Its address tells one mutex from another. */
#ifndef DUET_SERVICES_MBEDTLS_THREADING_ALT_H
#define DUET_SERVICES_MBEDTLS_THREADING_ALT_H

typedef struct mbedtls_threading_mutex_t {
    char unused;
} mbedtls_threading_mutex_t;

#endif
