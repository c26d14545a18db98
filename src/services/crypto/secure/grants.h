/* SPDX-License-Identifier: Apache-2.0 */
/* The service's side of the grants. */
#ifndef DUET_SERVICES_CRYPTO_GRANTS_H
#define DUET_SERVICES_CRYPTO_GRANTS_H

#include "keys.h"

/* Around all that is done for the guest. In between, no grant is wiped and no operation closed. */
void duet_crypto_enter(void);
void duet_crypto_leave(void);

/* Copies a grant, which stays usable until duet_crypto_leave(). */
bool duet_crypto_find_grant(uint32_t handle, struct key *key);

#endif
