/* SPDX-License-Identifier: Apache-2.0 */
/* The state of the xls-dsp core's own instructions, under Cadence's names. */
#ifndef XLS_DSP_TIE_H
#define XLS_DSP_TIE_H

#define XCHAL_CP_NUM       3
#define XCHAL_CP_MAX       8
#define XCHAL_CP_MASK      0x86
#define XCHAL_CP_PORT_MASK 0x80

#define XCHAL_CP_ID_DSP   1
#define XCHAL_CP_ID_CRC   2
#define XCHAL_CP_ID_XTIOP 7 /* EXPSTATE, which drives pins and belongs to no thread */

#define XCHAL_CP0_SA_SIZE  0
#define XCHAL_CP0_SA_ALIGN 1
#define XCHAL_CP1_SA_SIZE  176
#define XCHAL_CP1_SA_ALIGN 8
#define XCHAL_CP2_SA_SIZE  4
#define XCHAL_CP2_SA_ALIGN 4
#define XCHAL_CP3_SA_SIZE  0
#define XCHAL_CP3_SA_ALIGN 1
#define XCHAL_CP4_SA_SIZE  0
#define XCHAL_CP4_SA_ALIGN 1
#define XCHAL_CP5_SA_SIZE  0
#define XCHAL_CP5_SA_ALIGN 1
#define XCHAL_CP6_SA_SIZE  0
#define XCHAL_CP6_SA_ALIGN 1
#define XCHAL_CP7_SA_SIZE  0
#define XCHAL_CP7_SA_ALIGN 1

/* What is no coprocessor's: the standard options' registers, and SEED. */
#define XCHAL_NCP_SA_SIZE  40
#define XCHAL_NCP_SA_ALIGN 4

#define XCHAL_TOTAL_SA_SIZE  240
#define XCHAL_TOTAL_SA_ALIGN 8

#endif
