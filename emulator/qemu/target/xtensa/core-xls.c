/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The xls core: de233_fpu with an MPU for its MMU, Secure Mode and nine more interrupts. */
#include "qemu/osdep.h"

#include "cpu.h"
#include "exec/gdbstub.h"
#include "qemu/host-utils.h"

#include "core-de233_fpu/core-isa.h"

#undef XCHAL_HAVE_PTP_MMU
#undef XCHAL_HAVE_MPU
#undef XCHAL_MPU_ENTRIES
#undef XCHAL_MPU_ALIGN
#define XCHAL_HAVE_PTP_MMU 0
#define XCHAL_HAVE_MPU     1
#define XCHAL_MPU_ENTRIES  MAX_MPU_FOREGROUND_SEGMENTS
#define XCHAL_MPU_ALIGN    4096

/* Everything is readable, writable and executable at both rings. */
#define XTENSA_MPU_BG_MAP         ((const xtensa_mpu_entry[]){{.vaddr = 0, .attr = 0x00006f00}})
#define XTENSA_MPU_BG_MAP_ENTRIES 1

#include "overlay_tool.h"

#define xtensa_modules xtensa_modules_xls
#include "core-de233_fpu/xtensa-modules.c.inc"

static const XtensaOpcodeTranslators *translators[] = {
    &xtensa_xls_opcodes,
    &xtensa_core_opcodes,
    &xtensa_fpu_opcodes,
    NULL,
};

/* clang-format off */
static XtensaConfig xls = {
    .name = "xls",
    .gdb_regmap.reg = {
#include "core-de233_fpu/gdb-config.c.inc"
    },
    .isa_internal = &xtensa_modules,
    .clock_freq_khz = XLS_CLOCK_KHZ,
    .opcode_translators = translators,
    DEFAULT_SECTIONS
};
/* clang-format on */

static void add_interrupt(unsigned line, unsigned level, interrupt_type type)
{
    xls.interrupt[line].level = level;
    xls.interrupt[line].inttype = type;
    xls.level_mask[level] |= 1u << line;
    xls.inttype_mask[type] |= 1u << line;
    xls.ninterrupt = MAX(xls.ninterrupt, line + 1);
}

static void move_vectors(void)
{
    uint32_t distance = XLS_VECBASE_RESET - xls.vecbase;

    xls.vecbase += distance;
    for (unsigned i = EXC_WINDOW_OVERFLOW4; i < EXC_MAX; ++i) {
        xls.exception_vector[i] += distance;
    }
    for (unsigned level = 2; level <= xls.nlevel; ++level) {
        xls.interrupt_vector[level] += distance;
    }
    xls.exception_vector[EXC_RESET0] = XLS_RESET_VECTOR;
}

static void __attribute__((constructor)) register_xls(void)
{
    static XtensaConfigList node = {.config = &xls};

    xls.options |= XTENSA_OPTION_BIT(XTENSA_OPTION_XLS);
    move_vectors();
    for (unsigned line = 22; line <= 26; ++line) {
        add_interrupt(line, 2, INTTYPE_LEVEL);
    }
    add_interrupt(27, 3, INTTYPE_LEVEL);
    add_interrupt(28, 1, INTTYPE_SOFTWARE);
    add_interrupt(29, 1, INTTYPE_SOFTWARE);
    add_interrupt(30, 3, INTTYPE_LEVEL);
    xtensa_register_core(&node);
}
