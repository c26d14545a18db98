/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The opcodes that differ on a core with Secure Mode. Part of translate.c.
 *
 * The world is a translation-block flag, so whatever can change it ends the block unchained.
 */

static void translate_xls_wsr(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    switch (par[0]) {
    case PS:
        gen_helper_xls_wsr_ps(cpu_env, arg[0].in);
        break;
    case EPS2 ... EPS2 + 5:
        tcg_gen_andi_i32(cpu_SR[par[0]], arg[0].in, xls_eps_mask());
        break;
    case VECBASE:
        gen_helper_xls_wsr_vecbase(cpu_env, arg[0].in);
        break;
    case MPUENB:
        gen_helper_xls_wsr_mpuenb(cpu_env, arg[0].in);
        break;
    case MPUCFG:
        gen_helper_xls_wsr_mpucfg(cpu_env, arg[0].in);
        break;
    default:
        g_assert_not_reached();
    }
}

static void translate_xls_xsr(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i32 old = tcg_temp_new_i32();

    tcg_gen_mov_i32(old, cpu_SR[par[0]]);
    translate_xls_wsr(dc, arg, par);
    tcg_gen_mov_i32(arg[0].out, old);
    tcg_temp_free(old);
}

/* NSM |= PNSM: S-World may leave, N-World stays. */
static void gen_xls_return(void)
{
    TCGv_i32 nsm = tcg_temp_new_i32();

    tcg_gen_extract_i32(nsm, cpu_SR[PS], PS_PNSM_SHIFT, 1);
    tcg_gen_muli_i32(nsm, nsm, PS_NSM);
    tcg_gen_or_i32(cpu_SR[PS], cpu_SR[PS], nsm);
    tcg_temp_free(nsm);
}

static void translate_xls_rfe(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    gen_xls_return();
    translate_rfe(dc, arg, par);
}

static void translate_xls_rfde(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    if (xls_model.rfde_obeys_pnsm) {
        gen_xls_return();
    }
    translate_rfde(dc, arg, par);
}

/* The level field has four bits, and only some values have an EPSn. */
static uint32_t test_exceptions_xls_rfi(DisasContext *dc, const OpcodeArg arg[],
                                        const uint32_t par[])
{
    return arg[0].imm < 2 || arg[0].imm > dc->config->nlevel ? XTENSA_OP_ILL : 0;
}

static void translate_xls_rfi(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    gen_helper_xls_rfi(cpu_env, tcg_constant_i32(dc->pc), tcg_constant_i32(arg[0].imm));
    gen_jump(dc, cpu_SR[EPC1 + arg[0].imm - 1]);
}

static void translate_xls_wptlb(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    gen_helper_xls_wptlb(cpu_env, arg[0].in, arg[1].in);
}

static void translate_xls_rptlb0(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    gen_helper_xls_rptlb0(arg[0].out, cpu_env, arg[1].in);
}

/* A cache instruction that names an address. par[0] is the kind of access that it is checked as. */
static void translate_xls_dcache(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i32 addr = tcg_temp_new_i32();

    tcg_gen_addi_i32(addr, arg[0].in, arg[1].imm);
    gen_helper_xls_check_access(cpu_env, addr, tcg_constant_i32(par[0]));
    tcg_temp_free(addr);
}

static void translate_xls_narrow(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    if (dc->config->xls->words_only.size) {
        TCGv_i32 addr = tcg_temp_new_i32();

        tcg_gen_addi_i32(addr, arg[1].in, arg[2].imm);
        gen_helper_xls_check_narrow(cpu_env, addr,
                                    tcg_constant_i32(par[2] ? MMU_DATA_STORE : MMU_DATA_LOAD));
        tcg_temp_free(addr);
    }
    translate_ldst(dc, arg, par);
}

/*
 * Once the core is halted the main loop may skip ahead to the next timer. Reading the clock
 * first books the instructions run so far; otherwise they would be added after the skip.
 */
static void translate_xls_waiti(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    if (tb_cflags(dc->base.tb) & CF_USE_ICOUNT) {
        gen_io_start();
    }
    gen_helper_update_ccount(cpu_env);
    if (dc->icount) {
        tcg_gen_mov_i32(cpu_SR[ICOUNT], dc->next_icount);
    }
    translate_waiti(dc, arg, par);
}

#define XLS_OP(opcode, function, flags, ...)                                                       \
    {.name = opcode, .translate = function, .op_flags = (flags), __VA_ARGS__}
#define XLS_PRIVILEGED(opcode, function, flags, ...)                                               \
    XLS_OP(opcode, function, XTENSA_OP_PRIVILEGED | (flags), __VA_ARGS__)
#define XLS_PAR(...) .par = (const uint32_t[]){__VA_ARGS__}
#define XLS_SR(suffix, sr, flags)                                                                  \
    XLS_PRIVILEGED("rsr." suffix, translate_rsr, 0, XLS_PAR(sr)),                                  \
    XLS_PRIVILEGED("wsr." suffix, translate_xls_wsr, flags, XLS_PAR(sr)),                          \
    XLS_PRIVILEGED("xsr." suffix, translate_xls_xsr, flags, XLS_PAR(sr))
#define XLS_EPS_ACCESS(access, level)                                                              \
    XLS_PRIVILEGED(#access ".eps" #level, translate_xls_##access, 0,                               \
                   .test_exceptions = test_exceptions_hpi,                                         \
                   XLS_PAR(EPS2 + level - 2, XTENSA_OPTION_HIGH_PRIORITY_INTERRUPT))
#define XLS_EPS(level) XLS_EPS_ACCESS(wsr, level), XLS_EPS_ACCESS(xsr, level)
#define XLS_NARROW(opcode, size, is_store)                                                         \
    XLS_OP(opcode, translate_xls_narrow, is_store ? XTENSA_OP_STORE : XTENSA_OP_LOAD,              \
           XLS_PAR(size, false, is_store))
#define XLS_DIVIDE (XTENSA_OP_DIVIDE_BY_ZERO | XTENSA_OP_EXIT_TB_0)

static const XtensaOpcodeOps xls_ops[] = {
    XLS_SR("ps", PS, XTENSA_OP_EXIT_TB_M1 | XTENSA_OP_CHECK_INTERRUPTS),
    XLS_EPS(2), XLS_EPS(3), XLS_EPS(4), XLS_EPS(5), XLS_EPS(6), XLS_EPS(7),
    XLS_SR("vecbase", VECBASE, 0),
    XLS_PRIVILEGED("rfe", translate_xls_rfe, XTENSA_OP_CHECK_INTERRUPTS),
    XLS_PRIVILEGED("rfde", translate_xls_rfde, 0),
    XLS_PRIVILEGED("rfi", translate_xls_rfi, XTENSA_OP_CHECK_INTERRUPTS,
                   .test_exceptions = test_exceptions_xls_rfi),

    /* The MPU's opcodes and registers have the encodings of the data TLB's. */
    XLS_SR("rasid", MPUENB, XTENSA_OP_EXIT_TB_M1),
    XLS_SR("dtlbcfg", MPUCFG, 0),
    XLS_PRIVILEGED("wdtlb", translate_xls_wptlb, XTENSA_OP_EXIT_TB_M1),
    XLS_PRIVILEGED("pdtlb", translate_pptlb, XTENSA_OP_EXIT_TB_0),
    XLS_PRIVILEGED("rdtlb0", translate_xls_rptlb0, 0),
    XLS_PRIVILEGED("rdtlb1", translate_rptlb1, 0),
    XLS_OP(((const char *const[]){"idtlb", "iitlb", "pitlb", "ritlb0", "ritlb1", "witlb", NULL}),
           NULL, XTENSA_OP_ILL | XTENSA_OP_NAME_ARRAY),

    XLS_NARROW("l8ui", MO_UB, false),
    XLS_NARROW("l16ui", MO_TEUW, false),
    XLS_NARROW("l16si", MO_TESW, false),
    XLS_NARROW("s8i", MO_UB, true),
    XLS_NARROW("s16i", MO_TEUW, true),

    /* QEMU's own make a real load, which a device would see, and ask no more of dhi. */
    XLS_OP("dhwb", translate_xls_dcache, 0, XLS_PAR(MMU_DATA_LOAD)),
    XLS_OP("dhwbi", translate_xls_dcache, 0, XLS_PAR(MMU_DATA_LOAD)),
    XLS_PRIVILEGED("dhu", translate_xls_dcache, 0, XLS_PAR(MMU_DATA_LOAD)),
    XLS_PRIVILEGED("dpfl", translate_xls_dcache, 0, XLS_PAR(MMU_DATA_LOAD)),
    XLS_PRIVILEGED("dhi", translate_xls_dcache, 0, XLS_PAR(MMU_DATA_STORE)),

    /* No way to the host, whatever the command line says. */
    XLS_OP("simcall", translate_nop, 0),

    /* What follows must be translated again, or a store just before it would not show. */
    XLS_OP("isync", translate_nop, XTENSA_OP_EXIT_TB_0),

    /* A chained block would keep the ICOUNTLEVEL that was set when the chain was made. */
    XLS_PRIVILEGED("rsil", translate_rsil, XTENSA_OP_EXIT_TB_M1 | XTENSA_OP_CHECK_INTERRUPTS),
    XLS_PRIVILEGED("waiti", translate_xls_waiti, XTENSA_OP_EXIT_TB_0),

    /* These trap without unwinding: unless last in their block, the rest of it is counted too. */
    XLS_OP("quos", translate_quos, XLS_DIVIDE, XLS_PAR(true)),
    XLS_OP("rems", translate_quos, XLS_DIVIDE, XLS_PAR(false)),
    XLS_OP("quou", translate_quou, XLS_DIVIDE),
    XLS_OP("remu", translate_remu, XLS_DIVIDE),
    XLS_OP("movsp", translate_movsp, XTENSA_OP_ALLOCA | XTENSA_OP_EXIT_TB_0),
    XLS_OP("s32c1i", translate_s32c1i, XTENSA_OP_LOAD_STORE | XTENSA_OP_EXIT_TB_0),
};

const XtensaOpcodeTranslators xtensa_xls_opcodes = {
    .num_opcodes = ARRAY_SIZE(xls_ops),
    .opcode = xls_ops,
};

#include "xls_dsp_translate.c.inc"
