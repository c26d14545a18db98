/* SPDX-License-Identifier: Apache-2.0 */
#include "binary64.h"

#include "round.h"
