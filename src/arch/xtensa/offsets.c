/* SPDX-License-Identifier: Apache-2.0 */
/* Never linked: the build turns this into offsets.h, from which assembly learns the C layouts. */
#include "coprocessor.h"
#include "offsets_define.h"
#include "port.h"

#define OPTIONAL(symbol, member) OFFSET(symbol, struct duet_optional_registers, member)

void port_offsets(void)
{
    OFFSET(CPU_CURRENT, struct duet_cpu, current);
    OFFSET(CPU_NEXT, struct duet_cpu, next);
    OFFSET(CPU_ENABLED, struct duet_cpu, enabled);
    OFFSET(CPU_ENABLED_AT, struct duet_cpu, enabled_at);
    OFFSET(CPU_HANDLER, struct duet_cpu, vectors[0].handler);
    OFFSET(CPU_ARGUMENT, struct duet_cpu, vectors[0].argument);

    OFFSET(CONTEXT_RESUME, struct duet_context, resume);
    OFFSET(CONTEXT_RESUME_PS, struct duet_context, resume_ps);
    OFFSET(CONTEXT_RESULT, struct duet_context, result);
    OFFSET(CONTEXT_LIMIT, struct duet_context, limit);
    OFFSET(CONTEXT_REGISTERS, struct duet_context, registers);

    OFFSET(REGISTERS_SP, struct duet_registers, a[1]);
    OFFSET(REGISTERS_SAR, struct duet_registers, sar);
    OFFSET(REGISTERS_PC, struct duet_registers, pc);
    OFFSET(REGISTERS_PS, struct duet_registers, ps);
    OFFSET(REGISTERS_OPTIONAL, struct duet_registers, optional);
    DEFINE(REGISTERS_FRAME, (sizeof(struct duet_registers) + 15) / 16 * 16);

#ifdef DUET_USES_FPU
    OPTIONAL(OPTIONAL_F, f);
    OPTIONAL(OPTIONAL_FCR, fcr);
    OPTIONAL(OPTIONAL_FSR, fsr);
#endif
#ifdef DUET_KEEPS_CPENABLE
    OPTIONAL(OPTIONAL_CPENABLE, cpenable);
#endif
#ifdef DUET_USES_LOOPS
    OPTIONAL(OPTIONAL_LBEG, lbeg);
    OPTIONAL(OPTIONAL_LEND, lend);
    OPTIONAL(OPTIONAL_LCOUNT, lcount);
#endif
#ifdef DUET_USES_MAC16
    OPTIONAL(OPTIONAL_ACCLO, acclo);
    OPTIONAL(OPTIONAL_ACCHI, acchi);
    OPTIONAL(OPTIONAL_M, m);
#endif
#ifdef DUET_USES_BOOLEANS
    OPTIONAL(OPTIONAL_BR, br);
#endif
#ifdef DUET_USES_SCOMPARE1
    OPTIONAL(OPTIONAL_SCOMPARE1, scompare1);
#endif
#ifdef DUET_KEEPS_ATOMCTL
    OPTIONAL(OPTIONAL_ATOMCTL, atomctl);
#endif
#ifdef DUET_HAVE_EXCLUSIVE
    OPTIONAL(OPTIONAL_EXCLUSIVE_RESULT, exclusive_result);
#endif
#ifdef DUET_USES_THREADPTR
    OPTIONAL(OPTIONAL_THREADPTR, threadptr);
#endif
#ifdef DUET_USES_TIE_STATE
    OPTIONAL(OPTIONAL_TIE_SPARE, tie_spare);
    OPTIONAL(OPTIONAL_TIE_STATE, tie_state);
#endif
#ifdef DUET_USES_COPROCESSORS
    OFFSET(CONTEXT_BORROWED, struct duet_context, borrowed);
    OFFSET(CONTEXT_COPROCESSORS, struct duet_context, coprocessors);
    OFFSET(COPROCESSORS_SPARE_PS, struct duet_coprocessors, spare_ps);
    OFFSET(COPROCESSORS_RESIDENT, struct duet_coprocessors, resident);
    OFFSET(COPROCESSORS_HOLDER, struct duet_coprocessors, holder);
#endif
}

_Static_assert(offsetof(struct duet_registers, a) == 0, "assembly finds a<n> at 4 * n");
_Static_assert(sizeof(struct duet_vector) == 8, "the dispatcher scales by 8");
