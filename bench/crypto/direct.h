/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_CRYPTO_DIRECT_H
#define BENCH_CRYPTO_DIRECT_H

#include <duet/ssc.h>

/* Returns what psa_aead_encrypt() of 4,096 bytes takes in S-World. */
DUET_SSC(time_direct_encryption, DUET_SSC_USER + 0);

#endif
