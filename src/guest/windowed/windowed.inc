/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The port for a guest in the windowed ABI. These files replace the call0 port's assembly.
 *
 * A thread that is not running has no frame in the registers: all but its innermost are spilled to
 * its stack, and that one is in its control block. So a switch is as in the call0 port, and each
 * return then reloads a frame by an underflow.
 */
#include <duet_board.h>

#include "arch/xtensa/context.inc"

#ifndef DUET_WINDOW_VECTORS
#error "a windowed guest needs the board to define DUET_WINDOW_VECTORS"
#endif

#define SAVED(what) (CONTEXT_REGISTERS + REGISTERS_##what)

/*
 * Spills every frame but the current one, by touching all registers once round the file.
 * Finds: WOE set, EXCM clear, low interrupts masked; a1 and a4-a15 as the thread left them.
 * Changes EPC1 and PS.OWB.
 */
.macro spill_frames
    .rept   XCHAL_NUM_AREGS / 12
    and     a12, a12, a12
    rotw    3
    .endr
#if XCHAL_NUM_AREGS == 32
    and     a4, a4, a4
#endif
    rotw    XCHAL_NUM_AREGS / 4 % 3
.endm
