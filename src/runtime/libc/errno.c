/* SPDX-License-Identifier: Apache-2.0 */
/* Each thread has its errno, and the interrupt handlers share another. */
#include <errno.h>

#include "arch/xtensa/port.h"

int *__errno(void)
{
    static int of_handlers;

    return duet_port_ps() & PS_UM ? &duet_cpu.current->error_number : &of_handlers;
}
