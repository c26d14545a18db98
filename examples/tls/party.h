/* SPDX-License-Identifier: Apache-2.0 */
/* One end of a TLS connection. The board has no network, so the two ends meet in memory. */
#ifndef TLS_PARTY_H
#define TLS_PARTY_H

#include <mbedtls/ssl.h>

struct party {
    mbedtls_pk_context key;
    mbedtls_x509_crt certificate;
    mbedtls_ssl_config config;
    mbedtls_ssl_context tls;
    struct party *peer;
    uint8_t inbox[2048];
    size_t waiting;
};

/* Ends the guest unless Mbed TLS's `result` is a success. */
int must(int result, const char *step);

/* Gives the party a PSA key, and a self-signed certificate for it. */
void party_identify(struct party *party, psa_key_id_t key, const char *subject);

/* Prepares it to talk to `peer`, whose certificate it trusts and demands. */
void party_connect(struct party *party, int role, struct party *peer);

#endif
