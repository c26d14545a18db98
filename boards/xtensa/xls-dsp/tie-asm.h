/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Stores and loads the state that tie.h describes, with the interface of Cadence's macros. Like
 * those, these change `ptr`, and need xchal_sa_start and xchal_sa_align from whoever includes them.
 */
#ifndef XLS_DSP_TIE_ASM_H
#define XLS_DSP_TIE_ASM_H

/* A register is selected if its bit of each of these three groups is. */
#define XTHAL_SAS_TIE 0x0001
#define XTHAL_SAS_OPT 0x0002

#define XTHAL_SAS_NOCC 0x0004
#define XTHAL_SAS_CC   0x0008

#define XTHAL_SAS_CALR 0x0010
#define XTHAL_SAS_CALE 0x0020
#define XTHAL_SAS_GLOB 0x0040

#define XTHAL_SAS_ALL 0xffff

#define XCHAL_NCP_NUM_ATMPS 1
#define XCHAL_CP1_NUM_ATMPS 2
#define XCHAL_CP2_NUM_ATMPS 1
#define XCHAL_SA_NUM_ATMPS  2

/* clang-format off */
.macro xls_dsp_store_word file, name, ptr, temporary
    r\file\().\name \temporary
    s32i    \temporary, \ptr, .Lxchal_ofs_
    .set    .Lxchal_ofs_, .Lxchal_ofs_ + 4
.endm

.macro xls_dsp_load_word file, name, ptr, temporary
    l32i    \temporary, \ptr, .Lxchal_ofs_
    w\file\().\name \temporary
    .set    .Lxchal_ofs_, .Lxchal_ofs_ + 4
.endm

.macro xls_dsp_words verb, ptr, temporary, select, kind, file, names:vararg
    .ifeq   (\kind) & ~(\select)
    .irp    name, \names
    xchal_sa_align \ptr, 0, 1020, 4, 4
    xls_dsp_\verb\()_word \file, \name, \ptr, \temporary
    .endr
    .endif
.endm

.macro xls_dsp_file opcode, ptr, names:vararg
    .irp    name, \names
    xchal_sa_align \ptr, 0, 120, 8, 8
    \opcode \name, \ptr, .Lxchal_ofs_
    .set    .Lxchal_ofs_, .Lxchal_ofs_ + 8
    .endr
.endm

#define XLS_DSP_OWN (XTHAL_SAS_TIE+XTHAL_SAS_NOCC+XTHAL_SAS_CALR)

.macro xls_dsp_macros verb, access_v, access_q
    .macro xchal_ncp_\verb ptr, at1, at2, at3, at4, continue=0, ofs=-1, select=XTHAL_SAS_ALL
    xchal_sa_start \continue, \ofs
    xls_dsp_words \verb, \ptr, \at1, \select, (XTHAL_SAS_OPT+XTHAL_SAS_CC+XTHAL_SAS_GLOB), \
        ur, threadptr
    xls_dsp_words \verb, \ptr, \at1, \select, (XTHAL_SAS_OPT+XTHAL_SAS_CC+XTHAL_SAS_CALR), \
        sr, acclo, acchi
    xls_dsp_words \verb, \ptr, \at1, \select, (XTHAL_SAS_OPT+XTHAL_SAS_NOCC+XTHAL_SAS_CALR), \
        sr, m0, m1, m2, m3, br, scompare1
    xls_dsp_words \verb, \ptr, \at1, \select, XLS_DSP_OWN, ur, seed
    .endm

    .macro xchal_cp1_\verb ptr, at1, at2, at3, at4, continue=0, ofs=-1, select=XTHAL_SAS_ALL
    xchal_sa_start \continue, \ofs
    xls_dsp_words \verb, \ptr, \at1, \select, XLS_DSP_OWN, ur, dsp_shift, dsp_overflow
    xls_dsp_words \verb, \ptr, \at2, \select, XLS_DSP_OWN, ur, dsp_begin, dsp_end
    .ifeq   XLS_DSP_OWN & ~(\select)
    xls_dsp_file \access_v, \ptr, v0, v1, v2, v3, v4, v5, v6, v7
    xls_dsp_file \access_v, \ptr, v8, v9, v10, v11, v12, v13, v14, v15
    xls_dsp_file \access_q, \ptr, q0, q1, q2, q3
    .endif
    .endm

    .macro xchal_cp2_\verb ptr, at1, at2, at3, at4, continue=0, ofs=-1, select=XTHAL_SAS_ALL
    xchal_sa_start \continue, \ofs
    xls_dsp_words \verb, \ptr, \at1, \select, XLS_DSP_OWN, ur, crc
    .endm
.endm

    xls_dsp_macros store, dsp.s64, dsp.sq
    xls_dsp_macros load, dsp.l64, dsp.lq
/* clang-format on */

#endif
