/* SPDX-License-Identifier: Apache-2.0 */
/* For the clients of PSA services. N-World. */
#ifndef DUET_SERVICES_STATUS_H
#define DUET_SERVICES_STATUS_H

#include <duet/status.h>
#include <psa/error.h>

/* The monitor itself answers an SSC that reaches no service, and PSA does not know its numbers. */
static inline psa_status_t duet_psa_status(int32_t result)
{
    return result == DUET_ERROR_NO_SERVICE || result == DUET_ERROR_DENIED
               ? PSA_ERROR_COMMUNICATION_FAILURE
               : result;
}

#endif
