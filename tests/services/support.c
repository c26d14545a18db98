/* SPDX-License-Identifier: Apache-2.0 */
#include "support.h"

static unsigned digit(char c)
{
    return (unsigned)(c <= '9' ? c - '0' : c - 'a' + 10);
}

struct bytes hex(const char *digits)
{
    struct bytes bytes = {0};

    for (; *digits; digits += 2) {
        bytes.data[bytes.size++] = (uint8_t)(digit(digits[0]) << 4 | digit(digits[1]));
    }
    return bytes;
}

struct bytes text(const char *string)
{
    struct bytes bytes = {.size = strlen(string)};

    memcpy(bytes.data, string, bytes.size);
    return bytes;
}

struct bytes series(uint8_t first, uint8_t step, size_t size)
{
    struct bytes bytes = {.size = size};

    for (size_t i = 0; i < size; i++) {
        bytes.data[i] = (uint8_t)(first + i * step);
    }
    return bytes;
}

bool same(struct bytes a, struct bytes b)
{
    return a.size == b.size && !memcmp(a.data, b.data, a.size);
}

bool is_filled(const uint8_t *data, size_t size, uint8_t value)
{
    while (size && data[size - 1] == value) {
        size--;
    }
    return !size;
}

psa_key_attributes_t describe(psa_key_type_t type, size_t bits, psa_key_usage_t usage,
                              psa_algorithm_t algorithm)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;

    psa_set_key_type(&attributes, type);
    psa_set_key_bits(&attributes, bits);
    psa_set_key_usage_flags(&attributes, usage);
    psa_set_key_algorithm(&attributes, algorithm);
    return attributes;
}

psa_key_id_t import(psa_key_type_t type, psa_key_usage_t usage, psa_algorithm_t algorithm,
                    struct bytes material)
{
    psa_key_attributes_t attributes = describe(type, 0, usage, algorithm);
    psa_key_id_t key = 0;

    OK(psa_import_key(&attributes, IN(material), &key));
    return key;
}

psa_key_id_t generate(psa_key_type_t type, size_t bits, psa_key_usage_t usage,
                      psa_algorithm_t algorithm)
{
    psa_key_attributes_t attributes = describe(type, bits, usage, algorithm);
    psa_key_id_t key = 0;

    OK(psa_generate_key(&attributes, &key));
    return key;
}
