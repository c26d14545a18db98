/* SPDX-License-Identifier: Apache-2.0 */
#include "state.h"

struct duet_kernel duet_kernel;
