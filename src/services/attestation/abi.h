/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the guest's client and the attestation service agree on. Not public, though it stays, for
 * guests that are built already. Each SSC is the PSA function of that name.
 */
#ifndef DUET_SERVICES_ATTESTATION_ABI_H
#define DUET_SERVICES_ATTESTATION_ABI_H

#include <duet/ssc.h>

DUET_SSC(duet_get_token, DUET_SSC_BASE + 0x21, duet_guest_ptr_t, uint32_t, duet_guest_ptr_t,
         uint32_t, duet_guest_ptr_t);
DUET_SSC(duet_get_token_size, DUET_SSC_BASE + 0x22, uint32_t, duet_guest_ptr_t);

#endif
