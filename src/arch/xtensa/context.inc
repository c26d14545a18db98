/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Saving and restoring a struct duet_registers that lies `at` bytes from `base`.
 * An `at` must be written without spaces.
 */
#include <duet/trace.h>

#include "offsets.h"
#include "opcodes.h"
#include "tie.inc"
#include "world.h"

/* Where the single-OS build or a guest goes with a thread's exception that it does not serve. */
#ifdef DUET_USES_COPROCESSORS
#define OTHER_EXCEPTION duet_port_coprocessor_trap
#else
#define OTHER_EXCEPTION duet_report_exception
#endif

.macro function name
    .global \name
    .type   \name, @function
    .balign 4
\name:
.endm

.macro end name
    .size   \name, . - \name
.endm

/* As movi, but a file has one literal for each symbol, in the section of its first use. */
.macro load_address register, symbol
    .ifndef .Laddress_of_\symbol
    .literal .Laddress_of_\symbol, \symbol
    .endif
    l32r    \register, .Laddress_of_\symbol
.endm

/* Brackets code that handles optional registers whether or not the build declares them. */
.macro undeclared_begin
duet_unchecked_start_\@:
.endm

.macro undeclared_end
duet_unchecked_end_\@:
.endm

.macro clear_lcount scratch
#if XCHAL_HAVE_LOOPS
    movi    \scratch, 0
    undeclared_begin
    wsr.lcount \scratch
    undeclared_end
#endif
.endm

/* Brackets a write to CPENABLE, which the register check refuses if it could defeat the trap. */
.macro cpenable_access opcode, register
#ifdef DUET_USES_COPROCESSORS
    undeclared_begin
    \opcode\().cpenable \register
    undeclared_end
#else
    \opcode\().cpenable \register
#endif
.endm

.macro set_cpenable value, scratch
    movi    \scratch, \value
    cpenable_access wsr, \scratch
    rsync
.endm

.macro save_sr sr, base, at, scratch
    rsr     \scratch, \sr
    s32i    \scratch, \base, \at
.endm

.macro restore_sr sr, base, at, scratch
    l32i    \scratch, \base, \at
    wsr     \scratch, \sr
.endm

/* Saves a special register and gives it a new value. */
.macro replace_sr sr, value, base, at, scratch
    movi    \scratch, \value
    xsr     \scratch, \sr
    s32i    \scratch, \base, \at
.endm

.macro save_list base, at, numbers:vararg
    .irp n, \numbers
    s32i    a\n, \base, \at + 4 * \n
    .endr
.endm

.macro restore_list base, at, numbers:vararg
    .irp n, \numbers
    l32i    a\n, \base, \at + 4 * \n
    .endr
.endm

/* See coprocessor.h for why a frame has it closed, and a thread's context is right already. */
.macro save_cpenable base, at, scratch, switching
#if defined(DUET_USES_COPROCESSORS) && !defined(DUET_USES_FPU)
    .if \switching
    .exitm
    .endif
#endif
    movi    \scratch, DUET_CP_CLOSED
    .if \at == 0 && DUET_CP_CLOSED != DUET_CP_OPEN
    cpenable_access wsr, \scratch
    .else
    cpenable_access xsr, \scratch
    .endif
    s32i    \scratch, \base, .Lat + OPTIONAL_CPENABLE
.endm

/*
 * Saves the declared optional registers. Those that steer execution get their defaults, so that
 * the code which follows does not depend on the code before. A caller that is `switching` restores
 * another thread's before anything could use them. An `at` of 0 means a frame on a stack.
 */
.macro save_optional base, at, scratch, switching=0
    .set .Lat, \at + REGISTERS_OPTIONAL
#ifdef DUET_HAVE_EXCLUSIVE
    clrex
    getex   \scratch
    s32i    \scratch, \base, .Lat + OPTIONAL_EXCLUSIVE_RESULT
#endif
#ifdef DUET_KEEPS_CPENABLE
    save_cpenable \base, \at, \scratch, \switching
#endif
#ifdef DUET_USES_FPU
    rsync
    rur.fcr \scratch
    s32i    \scratch, \base, .Lat + OPTIONAL_FCR
    rur.fsr \scratch
    s32i    \scratch, \base, .Lat + OPTIONAL_FSR
    movi    \scratch, 0
    wur.fcr \scratch
    wur.fsr \scratch
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#if XCHAL_HAVE_DFP
    sdi     f\n, \base, .Lat + OPTIONAL_F + 8 * \n
#else
    ssi     f\n, \base, .Lat + OPTIONAL_F + 4 * \n
#endif
    .endr
#endif
#ifdef DUET_USES_LOOPS
    save_sr SR_LBEG, \base, .Lat+OPTIONAL_LBEG, \scratch
    save_sr SR_LEND, \base, .Lat+OPTIONAL_LEND, \scratch
    replace_sr SR_LCOUNT, 0, \base, .Lat+OPTIONAL_LCOUNT, \scratch
#endif
#ifdef DUET_USES_MAC16
    save_sr SR_ACCLO, \base, .Lat+OPTIONAL_ACCLO, \scratch
    save_sr SR_ACCHI, \base, .Lat+OPTIONAL_ACCHI, \scratch
    .irp n, 0, 1, 2, 3
    save_sr SR_M0+\n, \base, .Lat+OPTIONAL_M+4*\n, \scratch
    .endr
#endif
#ifdef DUET_USES_BOOLEANS
    save_sr SR_BR, \base, .Lat+OPTIONAL_BR, \scratch
#endif
#ifdef DUET_USES_SCOMPARE1
    save_sr SR_SCOMPARE1, \base, .Lat+OPTIONAL_SCOMPARE1, \scratch
#endif
#ifdef DUET_KEEPS_ATOMCTL
    replace_sr SR_ATOMCTL, ATOMCTL_DEFAULT, \base, .Lat+OPTIONAL_ATOMCTL, \scratch
#endif
#ifdef DUET_USES_THREADPTR
    rur.threadptr \scratch
    s32i    \scratch, \base, .Lat + OPTIONAL_THREADPTR
    movi    \scratch, 0
    wur.threadptr \scratch
#endif
#ifdef DUET_USES_TIE_STATE
    move_tie_state store, \base, .Lat, \scratch, then_zero=!\switching
#endif
.endm

/* Gives those defaults alone, for code that follows a handler or a reset. */
.macro reset_optional scratch
#ifdef DUET_HAVE_EXCLUSIVE
    clrex
#endif
#ifdef DUET_KEEPS_CPENABLE
    set_cpenable DUET_CP_CLOSED, \scratch
#endif
#ifdef DUET_USES_FPU
    movi    \scratch, 0
    wur.fcr \scratch
    wur.fsr \scratch
#endif
#ifdef DUET_USES_LOOPS
    clear_lcount \scratch
#endif
#ifdef DUET_KEEPS_ATOMCTL
    movi    \scratch, ATOMCTL_DEFAULT
    wsr.atomctl \scratch
#endif
#ifdef DUET_USES_THREADPTR
    movi    \scratch, 0
    wur.threadptr \scratch
#endif
.endm

.macro restore_optional base, at, scratch
    .set .Lat, \at + REGISTERS_OPTIONAL
#ifdef DUET_USES_FPU
    set_cpenable DUET_CP_CLOSED, \scratch
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#if XCHAL_HAVE_DFP
    ldi     f\n, \base, .Lat + OPTIONAL_F + 8 * \n
#else
    lsi     f\n, \base, .Lat + OPTIONAL_F + 4 * \n
#endif
    .endr
    l32i    \scratch, \base, .Lat + OPTIONAL_FCR
    wur.fcr \scratch
    l32i    \scratch, \base, .Lat + OPTIONAL_FSR
    wur.fsr \scratch
#endif
#ifdef DUET_KEEPS_CPENABLE
    l32i    \scratch, \base, .Lat + OPTIONAL_CPENABLE
    cpenable_access wsr, \scratch
#endif
#ifdef DUET_USES_LOOPS
    restore_sr SR_LBEG, \base, .Lat+OPTIONAL_LBEG, \scratch
    restore_sr SR_LEND, \base, .Lat+OPTIONAL_LEND, \scratch
    restore_sr SR_LCOUNT, \base, .Lat+OPTIONAL_LCOUNT, \scratch
    isync
#endif
#ifdef DUET_USES_MAC16
    restore_sr SR_ACCLO, \base, .Lat+OPTIONAL_ACCLO, \scratch
    restore_sr SR_ACCHI, \base, .Lat+OPTIONAL_ACCHI, \scratch
    .irp n, 0, 1, 2, 3
    restore_sr SR_M0+\n, \base, .Lat+OPTIONAL_M+4*\n, \scratch
    .endr
#endif
#ifdef DUET_USES_BOOLEANS
    restore_sr SR_BR, \base, .Lat+OPTIONAL_BR, \scratch
#endif
#ifdef DUET_USES_SCOMPARE1
    restore_sr SR_SCOMPARE1, \base, .Lat+OPTIONAL_SCOMPARE1, \scratch
#endif
#ifdef DUET_KEEPS_ATOMCTL
    restore_sr SR_ATOMCTL, \base, .Lat+OPTIONAL_ATOMCTL, \scratch
#endif
#ifdef DUET_HAVE_EXCLUSIVE
    /* The result of the last s32ex is a bit of ATOMCTL. Other code may have left a claim open. */
    l32i    \scratch, \base, .Lat + OPTIONAL_EXCLUSIVE_RESULT
    getex   \scratch
    clrex
#endif
#ifdef DUET_USES_THREADPTR
    l32i    \scratch, \base, .Lat + OPTIONAL_THREADPTR
    wur.threadptr \scratch
#endif
#ifdef DUET_USES_TIE_STATE
    move_tie_state load, \base, .Lat, \scratch
#endif
.endm

/* What a C function may change, except the stack pointer. The base is a1. Changes a2. */
.macro save_scratch at
    save_list a1, \at, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    rsr.sar a2
    s32i    a2, a1, \at + REGISTERS_SAR
    save_optional a1, \at, a2
.endm

/* The reverse, without the optional registers. */
.macro restore_scratch at
    l32i    a2, a1, \at + REGISTERS_SAR
    wsr.sar a2
    restore_list a1, \at, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
.endm

/*
 * An isync, which makes a new LCOUNT known to the instruction fetch, comes before EXCM clears. The
 * caller must then not read PS or mask within the length of the pipeline, or add an rsync.
 */
.macro set_ps value, scratch, sync=rsync
    movi    \scratch, \value
    .ifc \sync, isync
    isync
    wsr.ps  \scratch
    .else
    wsr.ps  \scratch
    \sync
    .endif
.endm

/* Goes on at a0 with a4 as PS, and with the result of the context in a5. */
.macro resume_thread
    l32i    a2, a5, CONTEXT_RESULT
    wsr.ps  a4
    rsync
    ret
.endm
