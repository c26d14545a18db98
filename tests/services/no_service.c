/* SPDX-License-Identifier: Apache-2.0 */
/* The client, under a secure image that lacks the service. */
#include "support.h"

int main(void)
{
    uint8_t byte;

    CHECK_EQ(psa_crypto_init(), PSA_ERROR_COMMUNICATION_FAILURE);
    CHECK_EQ(psa_generate_random(&byte, 1), PSA_ERROR_COMMUNICATION_FAILURE);
    return check_finish();
}
