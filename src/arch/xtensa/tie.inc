/* SPDX-License-Identifier: Apache-2.0 */
/* Moving the core's own state between its registers and memory, by the macros of tie-asm.h. */
#include <duet/tie_layout.h>

#ifdef DUET_HAVE_TIE

/*
 * The two macros that tie-asm.h leaves to its user. It has moved its pointer by .Lxchal_pofs_
 * bytes, and the next register goes .Lxchal_ofs_ bytes from there. Duet continues no sequence.
 */
.macro xchal_sa_start continue=0, offset=-1
    .set    .Lxchal_pofs_, 0
    .set    .Lxchal_ofs_, 0
.endm

/* Aligns the next place, and moves the pointer to it if no instruction could reach it. */
.macro xchal_sa_align pointer, lowest, highest, step, alignment
    .set    .Lplace, (.Lxchal_pofs_ + .Lxchal_ofs_ + (\alignment) - 1) & -(\alignment)
    .set    .Lxchal_ofs_, .Lplace - .Lxchal_pofs_
    .if     (.Lxchal_ofs_ < (\lowest)) || (.Lxchal_ofs_ > (\highest)) || (.Lxchal_ofs_ % (\step))
    addi    \pointer, \pointer, .Lxchal_ofs_
    .set    .Lxchal_pofs_, .Lplace
    .set    .Lxchal_ofs_, 0
    .endif
.endm

#include <tie-asm.h>

/* The standard options' registers are left out, as each has its own name in REGISTERS. */
    .set    .Lown_state, XTHAL_SAS_ALL - XTHAL_SAS_OPT

/* Sets `to` to the aligned start of the save area that lies `at` bytes from `base`. */
.macro find_area to, base, at=0
    addi    \to, \base, \at + DUET_TIE_ALIGN - 4
    .irp bits, 3, 4, 5, 6, 7, 8
    .if DUET_TIE_ALIGN == 1 << \bits
    srli    \to, \to, \bits
    slli    \to, \to, \bits
    .endif
    .endr
.endm

.macro one_coprocessor verb, n, area, step, size:vararg
    .if \size
    addi    a4, \area, .Lpart
    xchal_cp\n\()_\verb a4, a5, a6, a7, a8
    .set    .Lpart, .Lpart + \step * (\size)
    .endif
.endm

/*
 * The `verb` is store or load. With a `step` of 0, all coprocessors share the one place.
 * Finds: them enabled; `area` aligned. Changes a4, and XCHAL_SA_NUM_ATMPS registers from a5.
 */
.macro all_coprocessors verb, area, step=1
    .set    .Lpart, 0
    one_coprocessor \verb, 0, \area, \step, DUET_CP_SIZE(0)
    one_coprocessor \verb, 1, \area, \step, DUET_CP_SIZE(1)
    one_coprocessor \verb, 2, \area, \step, DUET_CP_SIZE(2)
    one_coprocessor \verb, 3, \area, \step, DUET_CP_SIZE(3)
    one_coprocessor \verb, 4, \area, \step, DUET_CP_SIZE(4)
    one_coprocessor \verb, 5, \area, \step, DUET_CP_SIZE(5)
    one_coprocessor \verb, 6, \area, \step, DUET_CP_SIZE(6)
    one_coprocessor \verb, 7, \area, \step, DUET_CP_SIZE(7)
.endm

#endif

#ifdef DUET_USES_TIE_STATE

.macro keep_one access, register, n, base, at
    .if \n < XCHAL_NCP_NUM_ATMPS
    \access \register, \base, \at + OPTIONAL_TIE_SPARE + 4 * \n
    .endif
.endm

.macro keep_temporaries access, base, at
    keep_one \access, a7, 0, \base, \at
    keep_one \access, a9, 1, \base, \at
    keep_one \access, a11, 2, \base, \at
    keep_one \access, a0, 3, \base, \at
.endm

/*
 * Stores or loads the state that is no coprocessor's, in the optional registers `at` bytes from
 * `base`. If asked, it then zeroes that state. Changes only `scratch`.
 */
.macro move_tie_state verb, base, at, scratch, then_zero=0
    .irp taken, a7, a9, a11, a0
    .irp given, \base, \scratch
    .ifc \taken, \given
    .error "move_tie_state needs \given for itself"
    .endif
    .endr
    .endr
    keep_temporaries s32i, \base, \at
    find_area \scratch, \base, \at+OPTIONAL_TIE_STATE
    xchal_ncp_\verb \scratch, a7, a9, a11, a0, select=.Lown_state
    .if \then_zero
    movi    \scratch, duet_tie_zeros
    xchal_ncp_load \scratch, a7, a9, a11, a0, select=.Lown_state
    .endif
    keep_temporaries l32i, \base, \at
.endm

#endif
