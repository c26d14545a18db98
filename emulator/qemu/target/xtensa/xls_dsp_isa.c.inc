/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Adds the xls-dsp core's own instructions to a libisa opcode table. Part of the emulator, and of
 * the board's xtensa-modules.c, from which the assembler and the register check learn them.
 */
#include <stdlib.h>
#include <string.h>

/* An encoding in the two groups that the ISA sets aside for custom instructions. */
#define CUSTOM(group, op2) ((op2) << 20 | (6 + (group)) << 16)

/* Operand fields. There are four q registers, so those take half a field. */
#define IN_R   0xf000
#define IN_S   0x0f00
#define IN_T   0x00f0
#define Q_IN_R 0x3000
#define Q_IN_S 0x0300

/*
 * The identifier, the mnemonic, its bits, those of its operands, the operands, and the state that
 * it uses. A name's first letter says whether it is an input, an output or modified. As in every
 * table of Cadence's, a coprocessor's instructions read CPENABLE.
 */
/* clang-format off */
#define USER_REGISTER(OPCODE, name, number, state, ...) \
    OPCODE(rur_##name, "rur." #name, 0xe30000 | (number) << 4, IN_R, "oarr", "i" state __VA_ARGS__) \
    OPCODE(wur_##name, "wur." #name, 0xf30000 | (number) << 8, IN_T, "iart", "o" state __VA_ARGS__)
#define GATED " iCPENABLE"
#define OPCODES(OPCODE) \
    OPCODE(l64, "dsp.l64", CUSTOM(0, 0), IN_R | IN_S | IN_T, "ovr iars ioffset8", GATED) \
    OPCODE(s64, "dsp.s64", CUSTOM(0, 1), IN_R | IN_S | IN_T, "ivr iars ioffset8", GATED) \
    OPCODE(lq, "dsp.lq", CUSTOM(0, 2), Q_IN_R | IN_S | IN_T, "oqr iars ioffset8", GATED) \
    OPCODE(sq, "dsp.sq", CUSTOM(0, 3), Q_IN_R | IN_S | IN_T, "iqr iars ioffset8", GATED) \
    OPCODE(lc, "dsp.lc", CUSTOM(0, 4), IN_R | IN_S, "ovr mars", "iDSP_BEGIN iDSP_END" GATED) \
    OPCODE(mov, "dsp.mov", CUSTOM(0, 5), IN_R | IN_S | IN_T, "ovr iars iart", GATED) \
    OPCODE(add32, "dsp.add32", CUSTOM(0, 6), IN_R | IN_S | IN_T, "ovr ivs ivt", GATED) \
    OPCODE(zero, "dsp.zero", CUSTOM(0, 7), Q_IN_R, "oqr", GATED) \
    OPCODE(mac16, "dsp.mac16", CUSTOM(0, 8), Q_IN_R | IN_S | IN_T, "mqr ivs ivt", GATED) \
    OPCODE(sat32, "dsp.sat32", CUSTOM(0, 9), IN_R | Q_IN_S, "oarr iqs", \
           "iDSP_SHIFT mDSP_OVERFLOW" GATED) \
    USER_REGISTER(OPCODE, dsp_shift, 240, "DSP_SHIFT", GATED) \
    USER_REGISTER(OPCODE, dsp_overflow, 241, "DSP_OVERFLOW", GATED) \
    USER_REGISTER(OPCODE, dsp_begin, 242, "DSP_BEGIN", GATED) \
    USER_REGISTER(OPCODE, dsp_end, 243, "DSP_END", GATED) \
    OPCODE(crc8, "crc.byte", CUSTOM(1, 0), IN_S, "iars", "mCRC" GATED) \
    USER_REGISTER(OPCODE, crc, 244, "CRC", GATED) \
    OPCODE(noise, "noise", CUSTOM(1, 1), IN_R, "oarr", "mSEED") \
    USER_REGISTER(OPCODE, seed, 245, "SEED", "") \
    OPCODE(l32ex, "l32ex", 0xf14000, IN_S | IN_T, "oart iars", "") \
    OPCODE(s32ex, "s32ex", 0xf15000, IN_S | IN_T, "mart iars", "") \
    OPCODE(getex, "getex", 0x40a000, IN_T, "mart", "") \
    OPCODE(clrex, "clrex", 0x003120, 0, "", "")

#define ENCODER(id, name, bits, ...) \
    static void own_encode_##id(xtensa_insnbuf slot) { *slot = bits; }
#define ROW(id, ...) {own_encode_##id, __VA_ARGS__},
/* clang-format on */

OPCODES(ENCODER)

static const struct {
    xtensa_opcode_encode_fn encode;
    const char *name;
    uint32_t bits, operand_bits;
    const char *operands, *states;
} own_opcodes[] = {OPCODES(ROW)};

static const xtensa_sysreg_internal own_registers[] = {
    {"DSP_SHIFT", 240, 1}, {"DSP_OVERFLOW", 241, 1}, {"DSP_BEGIN", 242, 1},
    {"DSP_END", 243, 1},   {"CRC", 244, 1},          {"SEED", 245, 1},
};

#define LENGTH(array) (int)(sizeof(array) / sizeof((array)[0]))

enum {
    MOST_ARGUMENTS = 3,
    LAST_USER_REGISTER = 255
};

static xtensa_opcode_decode_fn standard_decode;
static int first_own_opcode;

static int own_decode(const xtensa_insnbuf slot)
{
    for (int i = 0; i < LENGTH(own_opcodes); i++) {
        if ((*slot & ~own_opcodes[i].operand_bits) == own_opcodes[i].bits) {
            return first_own_opcode + i;
        }
    }
    return standard_decode(slot);
}

/* Each converts between an operand and its field, and returns whether that failed. */
static int is_no_v(uint32_t *number)
{
    return *number >= 16;
}

static int is_no_q(uint32_t *number)
{
    return *number >= 4;
}

static int encode_offset(uint32_t *offset)
{
    *offset = *offset / 8 % 16;
    return 0;
}

static int decode_offset(uint32_t *field)
{
    *field *= 8;
    return 0;
}

/* Returns a longer copy of an array. The original may be static, and another core's too. */
static void *appended(const void *array, int *count, const void *element, size_t size)
{
    char *copy = malloc((size_t)(*count + 1) * size);

    memcpy(copy, array, (size_t)*count * size);
    memcpy(copy + (size_t)(*count)++ * size, element, size);
    return copy;
}

#define APPEND(isa, array, ...)                                \
    (isa)->array = appended((isa)->array, &(isa)->num_##array, \
                            &(__typeof__(*(isa)->array)){__VA_ARGS__}, sizeof *(isa)->array)

/* The elements begin with their names. */
static int find(const void *array, int count, size_t size, const char *name)
{
    for (int i = 0; i < count; i++) {
        if (strcmp(*(const char *const *)((const char *)array + (size_t)i * size), name) == 0) {
            return i;
        }
    }
    abort();
}

static int find_operand(const xtensa_isa_internal *isa, const char *name)
{
    return find(isa->operands, isa->num_operands, sizeof *isa->operands, name);
}

static int find_state(const xtensa_isa_internal *isa, const char *name)
{
    return find(isa->states, isa->num_states, sizeof *isa->states, name);
}

static xtensa_arg_internal *arguments(const xtensa_isa_internal *isa, const char *list, int *count,
                                      int (*look_up)(const xtensa_isa_internal *, const char *))
{
    xtensa_arg_internal *result = calloc(MOST_ARGUMENTS, sizeof *result);
    char *words = strdup(list), *rest;

    *count = 0;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        result[(*count)++] = (xtensa_arg_internal){{look_up(isa, word + 1)}, *word};
    }
    free(words);
    return result;
}

static void add_operands(xtensa_isa_internal *isa)
{
    int r = isa->operands[find_operand(isa, "arr")].field_id;
    int s = isa->operands[find_operand(isa, "ars")].field_id;
    int t = isa->operands[find_operand(isa, "art")].field_id;
    int v = isa->num_regfiles, q = v + 1;

    APPEND(isa, regfiles, "DSP_V", "v", v, 64, 16);
    APPEND(isa, regfiles, "DSP_Q", "q", q, 64, 4);
    APPEND(isa, operands, "vr", r, v, 1, XTENSA_OPERAND_IS_REGISTER, is_no_v, is_no_v);
    APPEND(isa, operands, "vs", s, v, 1, XTENSA_OPERAND_IS_REGISTER, is_no_v, is_no_v);
    APPEND(isa, operands, "vt", t, v, 1, XTENSA_OPERAND_IS_REGISTER, is_no_v, is_no_v);
    APPEND(isa, operands, "qr", r, q, 1, XTENSA_OPERAND_IS_REGISTER, is_no_q, is_no_q);
    APPEND(isa, operands, "qs", s, q, 1, XTENSA_OPERAND_IS_REGISTER, is_no_q, is_no_q);
    APPEND(isa, operands, "offset8", t, -1, 0, 0, encode_offset, decode_offset);
}

static void add_opcodes(xtensa_isa_internal *isa)
{
    size_t size = (size_t)isa->num_slots * sizeof *isa->slots;

    /* The first slot is that of the 24-bit format. */
    isa->slots = memcpy(malloc(size), isa->slots, size);
    standard_decode = isa->slots[0].opcode_decode_fn;
    isa->slots[0].opcode_decode_fn = own_decode;
    first_own_opcode = isa->num_opcodes;

    for (int i = 0; i < LENGTH(own_opcodes); i++) {
        xtensa_opcode_encode_fn *encoders = calloc((size_t)isa->num_slots, sizeof *encoders);
        int operands, states;
        xtensa_arg_internal *operand =
            arguments(isa, own_opcodes[i].operands, &operands, find_operand);
        xtensa_arg_internal *state = arguments(isa, own_opcodes[i].states, &states, find_state);

        encoders[0] = own_opcodes[i].encode;
        APPEND(isa, opcodes, own_opcodes[i].name, isa->num_iclasses, 0, encoders);
        APPEND(isa, iclasses, operands, operand, states, state);
    }
}

static void add_dsp_instructions(xtensa_isa_internal *isa)
{
    for (int i = 0; i < LENGTH(own_registers); i++) {
        APPEND(isa, sysregs, own_registers[i].name, own_registers[i].number, 1);
        APPEND(isa, states, own_registers[i].name, 32);
    }
    isa->max_sysreg_num[1] = LAST_USER_REGISTER;
    add_operands(isa);
    add_opcodes(isa);
}
