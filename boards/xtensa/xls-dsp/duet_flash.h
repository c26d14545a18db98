/* SPDX-License-Identifier: Apache-2.0 */
/* The flash is xls-virt's. */
#include "../xls-virt/duet_flash.h"
