/* SPDX-License-Identifier: Apache-2.0 */
#include "party.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mbedtls/psa_util.h>

int must(int result, const char *step)
{
    if (result < 0) {
        printf("%s failed: -0x%x\n", step, (unsigned)-result);
        exit(1);
    }
    return result;
}

void party_identify(struct party *party, psa_key_id_t key, const char *subject)
{
    mbedtls_x509write_cert writer;
    uint8_t der[512], serial = 1;

    /* Mbed TLS gets the key's identifier, never the key. */
    mbedtls_pk_init(&party->key);
    must(mbedtls_pk_setup_opaque(&party->key, key), "naming the key");

    mbedtls_x509write_crt_init(&writer);
    mbedtls_x509write_crt_set_md_alg(&writer, MBEDTLS_MD_SHA256);
    mbedtls_x509write_crt_set_subject_key(&writer, &party->key);
    mbedtls_x509write_crt_set_issuer_key(&writer, &party->key);
    must(mbedtls_x509write_crt_set_subject_name(&writer, subject), "the subject");
    must(mbedtls_x509write_crt_set_issuer_name(&writer, subject), "the issuer");
    must(mbedtls_x509write_crt_set_serial_raw(&writer, &serial, 1), "the serial number");
    must(mbedtls_x509write_crt_set_validity(&writer, "20250101000000", "99991231235959"), "dates");

    size_t size = (size_t)must(
        mbedtls_x509write_crt_der(&writer, der, sizeof der, mbedtls_psa_get_random, NULL),
        "signing the certificate");

    mbedtls_x509write_crt_free(&writer);
    mbedtls_x509_crt_init(&party->certificate);
    must(mbedtls_x509_crt_parse_der(&party->certificate, der + sizeof der - size, size),
         "reading the certificate");
}

static int send_bytes(void *context, const unsigned char *data, size_t size)
{
    struct party *peer = ((struct party *)context)->peer;
    size_t room = sizeof peer->inbox - peer->waiting;

    size = size < room ? size : room;
    memcpy(peer->inbox + peer->waiting, data, size);
    peer->waiting += size;
    return size ? (int)size : MBEDTLS_ERR_SSL_WANT_WRITE;
}

static int receive_bytes(void *context, unsigned char *data, size_t size)
{
    struct party *party = context;

    size = size < party->waiting ? size : party->waiting;
    memcpy(data, party->inbox, size);
    party->waiting -= size;
    memmove(party->inbox, party->inbox + size, party->waiting);
    return size ? (int)size : MBEDTLS_ERR_SSL_WANT_READ;
}

void party_connect(struct party *party, int role, struct party *peer)
{
    mbedtls_ssl_config *config = &party->config;

    mbedtls_ssl_config_init(config);
    must(mbedtls_ssl_config_defaults(config, role, MBEDTLS_SSL_TRANSPORT_STREAM,
                                     MBEDTLS_SSL_PRESET_DEFAULT),
         "the defaults");
    mbedtls_ssl_conf_rng(config, mbedtls_psa_get_random, NULL);
    mbedtls_ssl_conf_authmode(config, MBEDTLS_SSL_VERIFY_REQUIRED);
    mbedtls_ssl_conf_ca_chain(config, &peer->certificate, NULL);
    must(mbedtls_ssl_conf_own_cert(config, &party->certificate, &party->key), "the certificate");

    mbedtls_ssl_init(&party->tls);
    must(mbedtls_ssl_setup(&party->tls, config), "the set-up");
    mbedtls_ssl_set_bio(&party->tls, party, send_bytes, receive_bytes, NULL);
    party->peer = peer;
}
