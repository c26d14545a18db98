/* SPDX-License-Identifier: Apache-2.0 */
/* A TLS 1.3 client whose keys are in S-World, and a server for it to talk to. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "identity.h"
#include "party.h"

static struct party client, server;

/* Goes on until the party needs its peer. Returns whether it has finished. */
static bool shake(struct party *party)
{
    int result = mbedtls_ssl_handshake(&party->tls);

    return result != MBEDTLS_ERR_SSL_WANT_READ && result != MBEDTLS_ERR_SSL_WANT_WRITE &&
           !must(result, "the handshake");
}

int main(void)
{
    static const unsigned char reading[] = "21.5 degrees";
    unsigned char received[64] = "";
    char subject[32];
    size_t size;

    must(psa_crypto_init(), "psa_crypto_init");
    party_identify(&client, DEVICE_KEY, "CN=device");
    party_identify(&server, make_signing_key(), "CN=server");
    party_connect(&client, MBEDTLS_SSL_IS_CLIENT, &server);
    party_connect(&server, MBEDTLS_SSL_IS_SERVER, &client);
    must(mbedtls_ssl_set_hostname(&client.tls, "server"), "the host name");

    for (bool done = false; !done;) {
        done = shake(&client);
        done &= shake(&server);
    }
    mbedtls_x509_dn_gets(subject, sizeof subject, &mbedtls_ssl_get_peer_cert(&server.tls)->subject);
    printf("%s, %s; the client has proved to be %s\n", mbedtls_ssl_get_version(&client.tls),
           mbedtls_ssl_get_ciphersuite(&client.tls), subject);

    must(mbedtls_ssl_write(&client.tls, reading, sizeof reading), "writing");
    must(mbedtls_ssl_read(&server.tls, received, sizeof received - 1), "reading");
    printf("the server has received \"%s\"\n", received);

    bool kept =
        psa_export_key(DEVICE_KEY, received, sizeof received, &size) == PSA_ERROR_NOT_PERMITTED;

    printf("the guest %s read the device's key\n", kept ? "cannot" : "can");
    return kept && !memcmp(received, reading, sizeof reading) ? 0 : 1;
}
