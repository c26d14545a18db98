/* SPDX-License-Identifier: Apache-2.0 */
/* An earlier boot stage has locked VECBASE on vectors of its own. */
#include <duet/board.h>

#include "registers.h"

void __real_duet_port_start(void);

void __wrap_duet_port_start(void)
{
    SR_WRITE(SR_VECBASE, (DUET_ROM_BASE + 0x8000) | VECBASE_LOCK);
    __real_duet_port_start();
}

int main(void)
{
    return 0;
}
