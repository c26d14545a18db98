/* SPDX-License-Identifier: Apache-2.0 */
#include <psa/initial_attestation.h>

#include "../abi.h"
#include "services/status.h"

psa_status_t psa_initial_attest_get_token(const uint8_t *auth_challenge, size_t challenge_size,
                                          uint8_t *token_buf, size_t token_buf_size,
                                          size_t *token_size)
{
    return duet_psa_status(
        duet_get_token(auth_challenge, challenge_size, token_buf, token_buf_size, token_size));
}

psa_status_t psa_initial_attest_get_token_size(size_t challenge_size, size_t *token_size)
{
    return duet_psa_status(duet_get_token_size(challenge_size, token_size));
}
