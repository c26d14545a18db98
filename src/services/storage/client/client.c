/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/ssc.h>

#include "../abi.h"
#include "services/status.h"

DUET_SSC(duet_storage, DUET_SSC_STORAGE, duet_guest_ptr_t);

psa_status_t duet_storage_call(const struct duet_storage_request *request)
{
    return duet_psa_status(duet_storage(request));
}
