/* SPDX-License-Identifier: Apache-2.0 */
#ifndef VAULT_GRANT_H
#define VAULT_GRANT_H

#include <psa/crypto.h>

/* The key of RFC 4231's second case, which S-World grants for making MACs. */
#define GRANTED_KEY 7
#define HMAC        PSA_ALG_HMAC(PSA_ALG_SHA_256)

#endif
