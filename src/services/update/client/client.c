/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/ssc.h>

#include "../abi.h"
#include "services/status.h"

DUET_SSC(duet_update, DUET_SSC_UPDATE, uint32_t, uint32_t, uint32_t, duet_guest_ptr_t, uint32_t);

psa_status_t duet_update_call(uint32_t function, uint32_t component, uint32_t value,
                              const void *data, uint32_t size)
{
    return duet_psa_status(duet_update(function, component, value, data, size));
}
