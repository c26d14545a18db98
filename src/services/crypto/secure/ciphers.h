/* SPDX-License-Identifier: Apache-2.0 */
/* The functions whose output is as long as their input. Their texts and additional data are
 * UNCOPIED. */
#ifndef DUET_SERVICES_CRYPTO_CIPHERS_H
#define DUET_SERVICES_CRYPTO_CIPHERS_H

#include "call.h"

psa_status_t duet_crypto_cipher_encrypt(struct call *call);
psa_status_t duet_crypto_cipher_decrypt(struct call *call);
psa_status_t duet_crypto_cipher_update(struct call *call);

psa_status_t duet_crypto_aead_encrypt(struct call *call);
psa_status_t duet_crypto_aead_decrypt(struct call *call);
psa_status_t duet_crypto_aead_update(struct call *call);

#endif
