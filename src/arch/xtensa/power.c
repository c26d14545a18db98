/* SPDX-License-Identifier: Apache-2.0 */
/* Exit for the worlds that own the core: single-OS and S-World. */
#include <duet/board.h>
#include <duet/system.h>
#include <duet/trace.h>

#include "port.h"

void duet_exit(int code)
{
    duet_port_lock();
    duet_trace_print();
    duet_board_exit(code);
}

void duet_world_abort(void)
{
    duet_trace_print();
    duet_board_exit(DUET_EXIT_PANIC);
}
