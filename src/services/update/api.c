/* SPDX-License-Identifier: Apache-2.0 */
/* PSA's functions as calls. Either world. */
#include "abi.h"

static psa_status_t call(uint32_t function, uint32_t component)
{
    return duet_update_call(function, component, 0, NULL, 0);
}

psa_status_t psa_fwu_query(psa_fwu_component_t component, psa_fwu_component_info_t *info)
{
    return duet_update_call(DUET_UPDATE_QUERY, component, 0, info, sizeof *info);
}

psa_status_t psa_fwu_start(psa_fwu_component_t component, const void *manifest,
                           size_t manifest_size)
{
    return duet_update_call(DUET_UPDATE_START, component, 0, manifest, (uint32_t)manifest_size);
}

psa_status_t psa_fwu_write(psa_fwu_component_t component, size_t image_offset, const void *block,
                           size_t block_size)
{
    return duet_update_call(DUET_UPDATE_WRITE, component, (uint32_t)image_offset, block,
                            (uint32_t)block_size);
}

psa_status_t psa_fwu_finish(psa_fwu_component_t component)
{
    return call(DUET_UPDATE_FINISH, component);
}

psa_status_t psa_fwu_cancel(psa_fwu_component_t component)
{
    return call(DUET_UPDATE_CANCEL, component);
}

psa_status_t psa_fwu_install(void)
{
    return call(DUET_UPDATE_INSTALL, 0);
}

psa_status_t psa_fwu_request_reboot(void)
{
    return call(DUET_UPDATE_REQUEST_REBOOT, 0);
}

psa_status_t psa_fwu_accept(void)
{
    return call(DUET_UPDATE_ACCEPT, 0);
}

psa_status_t psa_fwu_reject(psa_status_t error)
{
    return duet_update_call(DUET_UPDATE_REJECT, 0, (uint32_t)error, NULL, 0);
}

psa_status_t psa_fwu_clean(psa_fwu_component_t component)
{
    return call(DUET_UPDATE_CLEAN, component);
}
