/* SPDX-License-Identifier: GPL-2.0-or-later */
/* LX Secure Mode (XLS): constants and the hooks that the generic Xtensa code calls. */
#ifndef XTENSA_XLS_H
#define XTENSA_XLS_H

#include "xls_model.h"

#define PS_NSM        0x00001000u
#define PS_PNSM_SHIFT 23
#define PS_PNSM       (1u << PS_PNSM_SHIFT)

#define VECBASE_LOCK   0x1u
#define MPUCFG_NSWRDIS 0x40000000u
#define MPU_ENTRY_LOCK 0x2u

/* Fixed by the hardware configuration. */
#define XLS_RESET_VECTOR   0x40000000u
#define XLS_VECBASE_RESET  0x40000400u
#define XLS_WINDOW_VECBASE 0x60000400u
#define XLS_CLOCK_KHZ      125000

typedef struct {
    uint32_t base, size;
} XlsSegment;

/* What an XtensaConfig does not say about a core with Secure Mode. */
typedef struct XlsCore {
    const XlsSegment *secure;  /* whole pages; the last has size 0 */
    XlsSegment words_only;     /* instruction memory, which takes no narrower access */
    const char *const *absent; /* patterns for the opcodes that are illegal; the last is NULL */
} XlsCore;

static inline bool xls_segment_holds(const XlsSegment *segment, uint32_t addr)
{
    return addr - segment->base < segment->size;
}

bool xls_lacks_opcode(const XlsCore *core, const char *name);

/*
 * An MMU index is world x privilege, so neither world can hit the other's TLB entries.
 * The MPU tells only ring 0 from the rest: the reserved rings 2 and 3 act as ring 1.
 */
#define XLS_MMU_USER   1
#define XLS_MMU_NORMAL 2

static inline int xls_mmu_index(bool normal, int ring)
{
    return (normal ? XLS_MMU_NORMAL : 0) | (ring ? XLS_MMU_USER : 0);
}

extern const XtensaOpcodeTranslators xtensa_xls_opcodes, xtensa_xls_dsp_opcodes;

/* Returns a copy of a libisa table, with the xls-dsp core's own instructions added. */
void *xls_dsp_isa(const void *standard);

/* The bits that EPSn holds. */
uint32_t xls_eps_mask(void);

/* Switch to S-World for an interrupt. EPSn must already hold the old PS. */
void xls_enter_secure(CPUXtensaState *env);

/* Complete the entry to an exception whose VECBASE-relative vector is in env->pc. */
void xls_take_exception(CPUXtensaState *env, int exception);

/* Narrow the MPU's verdict (cause, or 0 and *access). Returns the final cause, or 0. */
int xls_filter_access(CPUXtensaState *env, uint32_t addr, int type, int mmu_idx, int cause,
                      unsigned *access);

#endif
