/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The cores with Secure Mode. Each is de233_fpu with an MPU for its MMU, reshaped. */
#include "qemu/osdep.h"

#include "cpu.h"
#include "exec/gdbstub.h"
#include "qemu/bitops.h"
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

/* clang-format off */
static const XtensaConfig de233_fpu = {
    .gdb_regmap.reg = {
#include "core-de233_fpu/gdb-config.c.inc"
    },
    .isa_internal = &xtensa_modules,
    .clock_freq_khz = XLS_CLOCK_KHZ,
    DEFAULT_SECTIONS
};
/* clang-format on */

#define OPTION(name) XTENSA_OPTION_BIT(XTENSA_OPTION_##name)
#define FPU_OPTIONS  (OPTION(FP_COPROCESSOR) | OPTION(DFP_COPROCESSOR))

static const XlsSegment one_segment[] = {{0x40000000, 0x10000000}, {0}};

bool xls_lacks_opcode(const XlsCore *core, const char *name)
{
    for (const char *const *pattern = core->absent; pattern && *pattern; ++pattern) {
        if (g_pattern_match_simple(*pattern, name)) {
            return true;
        }
    }
    return false;
}

static void set_line(XtensaConfig *config, unsigned line, unsigned level, interrupt_type type)
{
    config->level_mask[config->interrupt[line].level] &= ~BIT(line);
    config->inttype_mask[config->interrupt[line].inttype] &= ~BIT(line);
    config->interrupt[line].level = level;
    config->interrupt[line].inttype = type;
    config->level_mask[level] |= BIT(line);
    config->inttype_mask[type] |= BIT(line);
    config->ninterrupt = MAX(config->ninterrupt, line + 1);
}

static void move_line(XtensaConfig *config, unsigned line, unsigned level)
{
    set_line(config, line, level, config->interrupt[line].inttype);
}

/* The levels' vectors are followed by the kernel, user and double ones. */
static void place_vectors(XtensaConfig *config, uint32_t first, uint32_t slot)
{
    uint32_t next = first;

    for (unsigned level = 2; level <= config->nlevel; ++level, next += slot) {
        config->interrupt_vector[level] = next;
    }
    config->exception_vector[EXC_DEBUG] = config->interrupt_vector[config->debug_level];
    config->exception_vector[EXC_KERNEL] = next;
    config->exception_vector[EXC_USER] = next + slot;
    config->exception_vector[EXC_DOUBLE] = next + 2 * slot;
}

/* Returns the xls core under another name. The others are made from it. */
static XtensaConfig *new_core(const char *name, const XlsCore *xls,
                              const XtensaOpcodeTranslators **translators)
{
    XtensaConfig *config = g_memdup2(&de233_fpu, sizeof(de233_fpu));
    uint32_t distance = XLS_VECBASE_RESET - config->vecbase;

    config->name = name;
    config->xls = xls;
    config->opcode_translators = translators;
    config->options |= OPTION(XLS);

    config->vecbase += distance;
    for (unsigned i = EXC_WINDOW_OVERFLOW4; i < EXC_MAX; ++i) {
        config->exception_vector[i] += distance;
    }
    for (unsigned level = 2; level <= config->nlevel; ++level) {
        config->interrupt_vector[level] += distance;
    }
    config->exception_vector[EXC_RESET0] = XLS_RESET_VECTOR;

    for (unsigned line = 22; line <= 26; ++line) {
        set_line(config, line, 2, INTTYPE_LEVEL);
    }
    set_line(config, 27, 3, INTTYPE_LEVEL);
    set_line(config, 28, 1, INTTYPE_SOFTWARE);
    set_line(config, 29, 1, INTTYPE_SOFTWARE);
    set_line(config, 30, 3, INTTYPE_LEVEL);
    return config;
}

/* Gives the core one high level, then debug and the NMI; two timers; and a 32nd line. */
static void set_levels(XtensaConfig *config, unsigned excm, unsigned timer0_level)
{
    static const unsigned top_mid_lines[] = {9, 11, 21, 27, 30};

    config->excm_level = excm;
    config->debug_level = excm + 2;
    config->nmi_level = config->nlevel = excm + 3;
    config->nccompare = 2;
    for (unsigned i = 0; i < ARRAY_SIZE(top_mid_lines); ++i) {
        move_line(config, top_mid_lines[i], excm);
    }
    move_line(config, config->timerint[0], timer0_level);
    move_line(config, 12, excm + 1);
    move_line(config, 14, config->nmi_level);
    set_line(config, 13, 1, INTTYPE_LEVEL);
    set_line(config, 31, 1, INTTYPE_SOFTWARE);
}

/* The debugger's list begins with the PC and the address registers. The new ones follow those. */
static void double_address_registers(XtensaConfig *config)
{
    XtensaGdbReg *first = config->gdb_regmap.reg + 1;
    unsigned old = config->nareg;

    memmove(first + old, first, (ARRAY_SIZE(config->gdb_regmap.reg) - 1 - old) * sizeof(*first));
    for (unsigned i = old; i < 2 * old; ++i) {
        first[i].targno += old;
    }
    config->nareg = 2 * old;
}

static void add_core(XtensaConfig *config)
{
    XtensaConfigList *node = g_new0(XtensaConfigList, 1);

    node->config = config;
    xtensa_register_core(node);
}

static void register_xls(void)
{
    static const XlsCore xls = {.secure = one_segment};
    static const XtensaOpcodeTranslators *translators[] = {
        &xtensa_xls_opcodes, &xtensa_core_opcodes, &xtensa_fpu_opcodes, NULL};

    add_core(new_core("xls", &xls, translators));
}

static void register_dsp(void)
{
    static const XlsCore xls = {.secure = one_segment};
    static const XtensaOpcodeTranslators *translators[] = {
        &xtensa_xls_dsp_opcodes, &xtensa_xls_opcodes, &xtensa_core_opcodes, NULL};
    XtensaConfig *config = new_core("xls-dsp", &xls, translators);

    config->isa_internal = xls_dsp_isa(config->isa_internal);
    config->options &= ~FPU_OPTIONS;
    double_address_registers(config);
    set_levels(config, 2, 2);
    place_vectors(config, XLS_VECBASE_RESET + 0x17c, 32);
    add_core(config);
}

static void register_lean(void)
{
    static const XlsSegment segments[] = {{0x40000000, 0x100000},
                                          {0x40100000, 0x80000},
                                          {0x41000000, 0x3000000},
                                          {0x58000000, 0x10000},
                                          {0}};
    /* An option that is off makes its registers illegal, but not its instructions. */
    /* clang-format off */
    static const char *const absent[] = {
        "mull", "quo?", "rem?", "loop*",
        "mul.*", "mula.*", "muls.*", "umul.*", "lddec", "ldinc",
        "andb*", "orb*", "xorb", "all?", "any?", "bf", "bt", "movf", "movt",
        "dh*", "dii", "diu", "diwb*", "dpf*", "?dct", "?dcw",
        "ih?", "iii", "iiu", "ipf*", "?ict", "?icw",
        "?sr.vecbase", "?sr.ddr", "?ddr32.p", NULL};
    /* clang-format on */
    static const XlsCore xls = {segments, .words_only = {0x40000000, 0x100000}, .absent = absent};
    static const XtensaOpcodeTranslators *translators[] = {&xtensa_xls_opcodes,
                                                           &xtensa_core_opcodes, NULL};
    XtensaConfig *config = new_core("xls-lean", &xls, translators);

    config->options &= ~(FPU_OPTIONS | OPTION(COPROCESSOR) | OPTION(32_BIT_IMUL) |
                         OPTION(32_BIT_IDIV) | OPTION(LOOP) | OPTION(MAC16) | OPTION(BOOLEAN) |
                         OPTION(ICACHE) | OPTION(DCACHE) | OPTION(RELOCATABLE_VECTOR));
    config->icache_ways = config->dcache_ways = config->memctl_mask = 0;
    set_levels(config, 4, 5);
    move_line(config, 23, 3);
    place_vectors(config, 0x40000640, 64);
    add_core(config);
}

static void __attribute__((constructor)) register_cores(void)
{
    register_xls();
    register_dsp();
    register_lean();
}
