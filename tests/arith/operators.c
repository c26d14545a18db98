/* SPDX-License-Identifier: Apache-2.0 */
#include "operators.h"

#include <inttypes.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

#include "random.h"

#define ROUNDS 5000

typedef union {
    double real;
    uint64_t bits;
} double_bits_t;

typedef union {
    float real;
    uint32_t bits;
} float_bits_t;

static double as_double(uint64_t bits)
{
    return (double_bits_t){.bits = bits}.real;
}

static float as_float(uint64_t bits)
{
    return (float_bits_t){.bits = (uint32_t)bits}.real;
}

/* Processors differ in which NaN they produce. */
static uint64_t double_bits(double real)
{
    return isnan(real) ? UINT64_MAX : (double_bits_t){real}.bits;
}

static uint64_t float_bits(float real)
{
    return isnan(real) ? UINT64_MAX : (float_bits_t){real}.bits;
}

/* Neither 0 nor -1, for which C may leave a division undefined. */
static uint32_t divisor_32(uint64_t bits)
{
    return (uint32_t)bits + 1 <= 1 ? 10 : (uint32_t)bits;
}

static uint64_t divisor_64(uint64_t bits)
{
    return bits + 1 <= 1 ? 10 : bits;
}

#define OPERATOR(name, expression)               \
    static uint64_t name(uint64_t a, uint64_t b) \
    {                                            \
        return expression;                       \
    }

OPERATOR(multiply_32, ((uint64_t)(uint32_t)a * (uint32_t)b))
OPERATOR(multiply_64, (a * b))
OPERATOR(divide_u32, ((uint32_t)a / divisor_32(b)))
OPERATOR(remainder_u32, ((uint32_t)a % divisor_32(b)))
OPERATOR(divide_i32, ((uint32_t)((int32_t)a / (int32_t)divisor_32(b))))
OPERATOR(remainder_i32, ((uint32_t)((int32_t)a % (int32_t)divisor_32(b))))
OPERATOR(divide_u64, (a / divisor_64(b)))
OPERATOR(remainder_u64, (a % divisor_64(b)))
OPERATOR(divide_i64, ((uint64_t)((int64_t)a / (int64_t)divisor_64(b))))
OPERATOR(remainder_i64, ((uint64_t)((int64_t)a % (int64_t)divisor_64(b))))
OPERATOR(add_float, (float_bits(as_float(a) + as_float(b))))
OPERATOR(subtract_float, (float_bits(as_float(a) - as_float(b))))
OPERATOR(multiply_float, (float_bits(as_float(a) * as_float(b))))
OPERATOR(divide_float, (float_bits(as_float(a) / as_float(b))))
OPERATOR(compare_float, (as_float(a) < as_float(b)))
OPERATOR(add_double, (double_bits(as_double(a) + as_double(b))))
OPERATOR(subtract_double, (double_bits(as_double(a) - as_double(b))))
OPERATOR(multiply_double, (double_bits(as_double(a) * as_double(b))))
OPERATOR(divide_double, (double_bits(as_double(a) / as_double(b))))
OPERATOR(compare_double, (as_double(a) <= as_double(b)))
OPERATOR(float_to_double, (double_bits((double)as_float(a ^ b))))
OPERATOR(double_to_float, (float_bits((float)as_double(a ^ b))))
OPERATOR(i32_to_real, (float_bits((float)(int32_t)a) ^ double_bits((int32_t)b)))
OPERATOR(u32_to_real, (float_bits((float)(uint32_t)a) ^ double_bits((uint32_t)b)))
OPERATOR(i64_to_real, (float_bits((float)(int64_t)a) ^ double_bits((double)(int64_t)b)))
OPERATOR(u64_to_real, (float_bits((float)a) ^ double_bits((double)b)))
OPERATOR(real_to_i32,
         ((uint32_t)((int32_t)((float)(int32_t)a * 0.9F) ^ (int32_t)((int32_t)b * 0.9))))
OPERATOR(real_to_u32, ((uint32_t)((float)(uint32_t)a * 0.9F) ^ (uint32_t)((uint32_t)b * 0.9)))
OPERATOR(real_to_i64,
         ((uint64_t)((int64_t)((float)(int64_t)a * 0.9F) ^ (int64_t)((double)(int64_t)b * 0.9))))
OPERATOR(real_to_u64, ((uint64_t)((float)a * 0.9F) ^ (uint64_t)((double)b * 0.9)))

#define EXPECT(name, digest) \
    {                        \
#name, name, digest  \
    }

static const struct {
    const char *name;
    uint64_t (*apply)(uint64_t a, uint64_t b);
    uint32_t digest;
} operators[] = {
    EXPECT(multiply_32, 0x69c98819),     EXPECT(multiply_64, 0x21312532),
    EXPECT(divide_u32, 0x079b6d96),      EXPECT(remainder_u32, 0xcb429b5c),
    EXPECT(divide_i32, 0x8d5a4442),      EXPECT(remainder_i32, 0x66a28018),
    EXPECT(divide_u64, 0x384d4713),      EXPECT(remainder_u64, 0xff357d51),
    EXPECT(divide_i64, 0x3b04dbab),      EXPECT(remainder_i64, 0x38b1e5d7),
    EXPECT(add_float, 0xa8b6cc63),       EXPECT(subtract_float, 0xc8280ff1),
    EXPECT(multiply_float, 0xba26d16c),  EXPECT(divide_float, 0x033a36b5),
    EXPECT(compare_float, 0xb2710f6f),   EXPECT(add_double, 0x37e3ce89),
    EXPECT(subtract_double, 0x19ebd766), EXPECT(multiply_double, 0x3c0fcc8d),
    EXPECT(divide_double, 0xac3d72c5),   EXPECT(compare_double, 0x2055d21a),
    EXPECT(float_to_double, 0x64cf48d3), EXPECT(double_to_float, 0x837fc36e),
    EXPECT(i32_to_real, 0xe65da284),     EXPECT(u32_to_real, 0x1ae51886),
    EXPECT(i64_to_real, 0xc89e621c),     EXPECT(u64_to_real, 0x743ae1f5),
    EXPECT(real_to_i32, 0x8b85894b),     EXPECT(real_to_u32, 0x8249d309),
    EXPECT(real_to_i64, 0x0057996f),     EXPECT(real_to_u64, 0x704a0513),
};

static uint32_t digest_of(uint64_t (*apply)(uint64_t a, uint64_t b))
{
    uint32_t digest = 0;

    for (int i = 0; i < ROUNDS; i++) {
        uint64_t a = random_pattern();
        uint64_t b = random_pattern();

        /* Every other pair has nearly the same exponent, in both formats. */
        uint64_t result = apply(a, i % 2 ? b : a ^ (b & 0x80ffffff87ffffffU));
        for (int shift = 0; shift < 64; shift += 32) {
            digest = (digest ^ (uint32_t)(result >> shift)) * 0x9e3779b1U;
            digest ^= digest >> 15;
        }
    }
    return digest;
}

size_t operators_count_wrong(void)
{
    size_t wrong = 0;

    for (size_t i = 0; i < sizeof(operators) / sizeof(operators[0]); i++) {
        uint32_t digest = digest_of(operators[i].apply);

        if (digest != operators[i].digest) {
            printf("%s has the digest 0x%08" PRIx32 "\n", operators[i].name, digest);
            wrong++;
        }
    }
    return wrong;
}
