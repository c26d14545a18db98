/* SPDX-License-Identifier: Apache-2.0 */
#include "binary32.h"

#include "round.h"
