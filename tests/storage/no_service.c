/* SPDX-License-Identifier: Apache-2.0 */
/* A guest whose S-World has none of the services. */
#include <psa/initial_attestation.h>
#include <psa/protected_storage.h>
#include <psa/update.h>

#include "check.h"

static void each_client_says_so_in_psas_terms(void)
{
    size_t size;

    CHECK_EQ(psa_ps_remove(1), PSA_ERROR_COMMUNICATION_FAILURE);
    CHECK_EQ(psa_initial_attest_get_token_size(32, &size), PSA_ERROR_COMMUNICATION_FAILURE);
    CHECK_EQ(psa_fwu_install(), PSA_ERROR_COMMUNICATION_FAILURE);
}

int main(void)
{
    RUN(each_client_says_so_in_psas_terms);
    return check_finish();
}
