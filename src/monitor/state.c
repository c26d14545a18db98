/* SPDX-License-Identifier: Apache-2.0 */
#include "state.h"

struct duet_monitor duet_monitor __attribute__((section(".bss.duet_monitor")));
