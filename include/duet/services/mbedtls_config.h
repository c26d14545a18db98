/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Mbed TLS's configuration, which both worlds read through <psa/crypto.h>. The algorithms are not
 * here: duet_use_crypto() defines their PSA_WANT_ macros for each image.
 */
#ifndef DUET_SERVICES_MBEDTLS_CONFIG_H
#define DUET_SERVICES_MBEDTLS_CONFIG_H

/* The sizes of PSA's types depend on the algorithms. */
#ifndef DUET_CRYPTO_HAS_MAC
#error "name this library in duet_use_crypto(image LIBRARIES ...)"
#endif

#define MBEDTLS_PSA_CRYPTO_CONFIG
#define MBEDTLS_PSA_CRYPTO_CONFIG_FILE "duet/services/mbedtls_config.h"
#define MBEDTLS_DEPRECATED_REMOVED

#ifdef DUET_WORLD_SECURE
#include "mbedtls/secure_config.h"
#else
#define MBEDTLS_PSA_CRYPTO_CLIENT
#endif

#ifdef DUET_CRYPTO_TLS
#include "mbedtls/tls_config.h"
#endif

#endif
