/* SPDX-License-Identifier: Apache-2.0 */
/* The one service of the main processor's TEE. */
#ifndef VAULT_H
#define VAULT_H

/* Any word will do, if it can be recognised. */
#define VAULT_SECRET 0x5ec2e7edU

/* Returns whether the secret is still in its place. */
#define CALL_SECRET_IS_INTACT 0U

#endif
