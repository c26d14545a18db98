/* SPDX-License-Identifier: Apache-2.0 */
/* How long a secure thread can wait for a lock that is held for the guest. */
#ifndef BENCH_CRYPTO_WAIT_H
#define BENCH_CRYPTO_WAIT_H

#include <duet/ssc.h>
#include <psa/crypto.h>

/* Grants every key that can be granted, as 1 and up, and revokes them all after ten ticks. */
DUET_SSC(grant_briefly, DUET_SSC_USER + 0);

DUET_SSC(longest_wait, DUET_SSC_USER + 1);

#define HKDF PSA_ALG_HKDF(PSA_ALG_SHA_256)

/* The longest key that the guest can have. */
static inline psa_key_attributes_t longest_key(void)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;

    psa_set_key_type(&attributes, PSA_KEY_TYPE_DERIVE);
    psa_set_key_bits(&attributes, 2048);
    psa_set_key_algorithm(&attributes, HKDF);
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_DERIVE | PSA_KEY_USAGE_COPY);
    return attributes;
}

#endif
