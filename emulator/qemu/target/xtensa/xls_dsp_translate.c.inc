/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The own instructions of the xls-dsp core. Part of translate.c.
 *
 *   coprocessor 1   dsp.*: v0-v15, q0-q3 and four user registers
 *   coprocessor 2   crc.byte and CRC
 *   no coprocessor  noise and SEED
 */

#define DSP_COPROCESSOR (1 << 1)
#define CRC_COPROCESSOR (1 << 2)

enum {
    /* The register files lie among the user registers that the core lacks, two for each. */
    DSP_V = 0,
    DSP_Q = 32,

    DSP_SHIFT = 240,
    DSP_OVERFLOW,
    DSP_BEGIN,
    DSP_END,
    CRC_REMAINDER,
    NOISE_SEED,
};

#define CRC32_POLYNOMIAL 0xedb88320

static tcg_target_long dsp_offset(unsigned file, const OpcodeArg *arg)
{
    return offsetof(CPUXtensaState, uregs) + 4 * (file + 2 * arg->imm);
}

static TCGv_i64 dsp_read(unsigned file, const OpcodeArg *arg)
{
    TCGv_i64 value = tcg_temp_new_i64();

    tcg_gen_ld_i64(value, cpu_env, dsp_offset(file, arg));
    return value;
}

/* Frees the value. */
static void dsp_write(unsigned file, const OpcodeArg *arg, TCGv_i64 value)
{
    tcg_gen_st_i64(value, cpu_env, dsp_offset(file, arg));
    tcg_temp_free_i64(value);
}

/* Like HiFi's, these accesses need their natural alignment. par = the file, whether to store. */
static void translate_dsp_access(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i32 address = tcg_temp_new_i32();
    TCGv_i64 value = dsp_read(par[0], &arg[0]);

    tcg_gen_addi_i32(address, arg[1].in, arg[2].imm);
    if (par[1]) {
        tcg_gen_qemu_st_i64(value, address, dc->cring, MO_TEUQ | MO_ALIGN);
    } else {
        tcg_gen_qemu_ld_i64(value, address, dc->cring, MO_TEUQ | MO_ALIGN);
    }
    dsp_write(par[0], &arg[0], value);
    tcg_temp_free(address);
}

/* Loads, and steps the address round the circular buffer. */
static void translate_dsp_lc(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i64 value = tcg_temp_new_i64();

    tcg_gen_qemu_ld_i64(value, arg[1].in, dc->cring, MO_TEUQ | MO_ALIGN);
    dsp_write(DSP_V, &arg[0], value);
    tcg_gen_addi_i32(arg[1].out, arg[1].in, 8);
    tcg_gen_movcond_i32(TCG_COND_EQ, arg[1].out, arg[1].out, cpu_UR[DSP_END], cpu_UR[DSP_BEGIN],
                        arg[1].out);
}

static void translate_dsp_mov(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i64 value = tcg_temp_new_i64();

    tcg_gen_concat_i32_i64(value, arg[2].in, arg[1].in);
    dsp_write(DSP_V, &arg[0], value);
}

static void translate_dsp_add32(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i64 first = dsp_read(DSP_V, &arg[1]), second = dsp_read(DSP_V, &arg[2]);
    TCGv_i64 low = tcg_temp_new_i64();

    tcg_gen_add_i64(low, first, second);
    tcg_gen_andi_i64(second, second, ~(uint64_t)UINT32_MAX);
    tcg_gen_add_i64(first, first, second);
    tcg_gen_deposit_i64(first, first, low, 0, 32);
    dsp_write(DSP_V, &arg[0], first);
    tcg_temp_free_i64(second);
    tcg_temp_free_i64(low);
}

static void translate_dsp_zero(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    dsp_write(DSP_Q, &arg[0], tcg_const_i64(0));
}

/* Adds the products of four pairs of signed 16-bit lanes. */
static void translate_dsp_mac16(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i64 sum = dsp_read(DSP_Q, &arg[0]);

    for (unsigned lane = 0; lane < 64; lane += 16) {
        TCGv_i64 first = dsp_read(DSP_V, &arg[1]), second = dsp_read(DSP_V, &arg[2]);

        tcg_gen_sextract_i64(first, first, lane, 16);
        tcg_gen_sextract_i64(second, second, lane, 16);
        tcg_gen_mul_i64(first, first, second);
        tcg_gen_add_i64(sum, sum, first);
        tcg_temp_free_i64(first);
        tcg_temp_free_i64(second);
    }
    dsp_write(DSP_Q, &arg[0], sum);
}

/* Shifts right by DSP_SHIFT and saturates, which sets bit 0 of DSP_OVERFLOW. */
static void translate_dsp_sat32(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i64 exact = dsp_read(DSP_Q, &arg[1]), other = tcg_temp_new_i64();
    TCGv_i32 overflow = tcg_temp_new_i32();

    tcg_gen_extu_i32_i64(other, cpu_UR[DSP_SHIFT]);
    tcg_gen_andi_i64(other, other, 63);
    tcg_gen_sar_i64(exact, exact, other);
    tcg_gen_smin_i64(other, exact, tcg_constant_i64(INT32_MAX));
    tcg_gen_smax_i64(other, other, tcg_constant_i64(INT32_MIN));
    tcg_gen_extrl_i64_i32(arg[0].out, other);
    tcg_gen_setcond_i64(TCG_COND_NE, other, other, exact);
    tcg_gen_extrl_i64_i32(overflow, other);
    tcg_gen_or_i32(cpu_UR[DSP_OVERFLOW], cpu_UR[DSP_OVERFLOW], overflow);
    tcg_temp_free_i64(exact);
    tcg_temp_free_i64(other);
    tcg_temp_free(overflow);
}

static void translate_crc_byte(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    TCGv_i32 crc = cpu_UR[CRC_REMAINDER], term = tcg_temp_new_i32();

    tcg_gen_ext8u_i32(term, arg[0].in);
    tcg_gen_xor_i32(crc, crc, term);
    for (unsigned bit = 0; bit < 8; ++bit) {
        tcg_gen_sextract_i32(term, crc, 0, 1);
        tcg_gen_andi_i32(term, term, CRC32_POLYNOMIAL);
        tcg_gen_shri_i32(crc, crc, 1);
        tcg_gen_xor_i32(crc, crc, term);
    }
    tcg_temp_free(term);
}

/* One step of a linear congruential generator. */
static void translate_noise(DisasContext *dc, const OpcodeArg arg[], const uint32_t par[])
{
    tcg_gen_muli_i32(cpu_UR[NOISE_SEED], cpu_UR[NOISE_SEED], 1664525);
    tcg_gen_addi_i32(cpu_UR[NOISE_SEED], cpu_UR[NOISE_SEED], 1013904223);
    tcg_gen_mov_i32(arg[0].out, cpu_UR[NOISE_SEED]);
}

#define DSP_OP(unit, opcode, function, ...)                                                   \
    {                                                                                         \
        .name = opcode, .translate = function, .coprocessor = unit, .par = (const uint32_t[]) \
        {                                                                                     \
            __VA_ARGS__                                                                       \
        }                                                                                     \
    }
#define DSP_USER_REGISTER(unit, suffix, number)         \
    DSP_OP(unit, "rur." suffix, translate_rur, number), \
        DSP_OP(unit, "wur." suffix, translate_wur, number)

static const XtensaOpcodeOps xls_dsp_ops[] = {
    DSP_OP(DSP_COPROCESSOR, "dsp.l64", translate_dsp_access, DSP_V, false),
    DSP_OP(DSP_COPROCESSOR, "dsp.s64", translate_dsp_access, DSP_V, true),
    DSP_OP(DSP_COPROCESSOR, "dsp.lq", translate_dsp_access, DSP_Q, false),
    DSP_OP(DSP_COPROCESSOR, "dsp.sq", translate_dsp_access, DSP_Q, true),
    DSP_OP(DSP_COPROCESSOR, "dsp.lc", translate_dsp_lc, 0),
    DSP_OP(DSP_COPROCESSOR, "dsp.mov", translate_dsp_mov, 0),
    DSP_OP(DSP_COPROCESSOR, "dsp.add32", translate_dsp_add32, 0),
    DSP_OP(DSP_COPROCESSOR, "dsp.zero", translate_dsp_zero, 0),
    DSP_OP(DSP_COPROCESSOR, "dsp.mac16", translate_dsp_mac16, 0),
    DSP_OP(DSP_COPROCESSOR, "dsp.sat32", translate_dsp_sat32, 0),
    DSP_USER_REGISTER(DSP_COPROCESSOR, "dsp_shift", DSP_SHIFT),
    DSP_USER_REGISTER(DSP_COPROCESSOR, "dsp_overflow", DSP_OVERFLOW),
    DSP_USER_REGISTER(DSP_COPROCESSOR, "dsp_begin", DSP_BEGIN),
    DSP_USER_REGISTER(DSP_COPROCESSOR, "dsp_end", DSP_END),
    DSP_OP(CRC_COPROCESSOR, "crc.byte", translate_crc_byte, 0),
    DSP_USER_REGISTER(CRC_COPROCESSOR, "crc", CRC_REMAINDER),
    DSP_OP(0, "noise", translate_noise, 0),
    DSP_USER_REGISTER(0, "seed", NOISE_SEED),
};

const XtensaOpcodeTranslators xtensa_xls_dsp_opcodes = {
    .num_opcodes = ARRAY_SIZE(xls_dsp_ops),
    .opcode = xls_dsp_ops,
};

#include "xtensa-isa-internal.h"

#include "xls_dsp_isa.c.inc"

void *xls_dsp_isa(const void *standard)
{
    xtensa_isa_internal *isa = g_memdup2(standard, sizeof(*isa));

    add_dsp_instructions(isa);
    return isa;
}
