/* SPDX-License-Identifier: Apache-2.0 */
#include "aliases.h"

struct duet_crypto_aliases duet_crypto_aliases;
