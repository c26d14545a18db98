/* SPDX-License-Identifier: Apache-2.0 */
/* PSA's functions as requests. Either world. */
#include <psa/internal_trusted_storage.h>
#include <psa/protected_storage.h>

#include "abi.h"

enum {
    ITS,
    PS,
};

#define CALL(kind, name, ...)                               \
    duet_storage_call(&(const struct duet_storage_request){ \
        .uid = uid, .function = DUET_STORAGE_##name, .is_protected = (kind), __VA_ARGS__})

psa_status_t psa_its_set(psa_storage_uid_t uid, size_t data_length, const void *p_data,
                         psa_storage_create_flags_t create_flags)
{
    return CALL(ITS, SET, .size = data_length, .flags = create_flags, .input = p_data);
}

psa_status_t psa_its_get(psa_storage_uid_t uid, size_t data_offset, size_t data_size, void *p_data,
                         size_t *p_data_length)
{
    return CALL(ITS, GET, .offset = data_offset, .size = data_size, .output = p_data,
                .reply = p_data_length);
}

psa_status_t psa_its_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *p_info)
{
    return CALL(ITS, GET_INFO, .reply = p_info);
}

psa_status_t psa_its_remove(psa_storage_uid_t uid)
{
    return CALL(ITS, REMOVE);
}

psa_status_t psa_ps_set(psa_storage_uid_t uid, size_t data_length, const void *p_data,
                        psa_storage_create_flags_t create_flags)
{
    return CALL(PS, SET, .size = data_length, .flags = create_flags, .input = p_data);
}

psa_status_t psa_ps_get(psa_storage_uid_t uid, size_t data_offset, size_t data_size, void *p_data,
                        size_t *p_data_length)
{
    return CALL(PS, GET, .offset = data_offset, .size = data_size, .output = p_data,
                .reply = p_data_length);
}

psa_status_t psa_ps_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *p_info)
{
    return CALL(PS, GET_INFO, .reply = p_info);
}

psa_status_t psa_ps_remove(psa_storage_uid_t uid)
{
    return CALL(PS, REMOVE);
}

psa_status_t psa_ps_create(psa_storage_uid_t uid, size_t capacity,
                           psa_storage_create_flags_t create_flags)
{
    return CALL(PS, CREATE, .size = capacity, .flags = create_flags);
}

psa_status_t psa_ps_set_extended(psa_storage_uid_t uid, size_t data_offset, size_t data_length,
                                 const void *p_data)
{
    return CALL(PS, SET_EXTENDED, .offset = data_offset, .size = data_length, .input = p_data);
}

uint32_t psa_ps_get_support(void)
{
    return PSA_STORAGE_SUPPORT_SET_EXTENDED;
}
