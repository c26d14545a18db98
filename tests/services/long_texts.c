/* SPDX-License-Identifier: Apache-2.0 */
/* Texts that pass through the service in pieces, where things go wrong. */
#include <duet/config.h>
#include <duet/services/crypto_abi.h>

#include "control.h"
#include "support.h"

#define SIZE  (2 * DUET_CRYPTO_BUFFER_SIZE + 100)
#define PLAIN 0x3c
#define PAINT 0xee

static uint8_t sealed[SIZE + 16], out[2 * SIZE];
static struct bytes nonce = {.size = 12};
static psa_key_id_t aes;
static size_t size;

static psa_status_t decrypt(void)
{
    memset(out, PAINT, sizeof out);
    return psa_aead_decrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, sealed, sizeof sealed, out,
                            sizeof out, &size);
}

static void failed_decryption_writes_nothing(void)
{
    static const size_t places[] = {0, SIZE / 2, SIZE - 1, SIZE + 15};

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        sealed[places[i]] ^= 1;
        CHECK_EQ(decrypt(), PSA_ERROR_INVALID_SIGNATURE);
        CHECK(!size && is_filled(out, sizeof out, PAINT));
        sealed[places[i]] ^= 1;
    }
    OK(decrypt());
    CHECK(size == SIZE && is_filled(out, SIZE, PLAIN) && is_filled(out + SIZE, SIZE, PAINT));
}

/* The flips fall on the first pass, on the second or on neither. */
static void text_that_changes_between_the_passes_is_taken_back(void)
{
    unsigned accepted = 0, taken_back = 0;

    secure_flip(sealed, 1);
    for (int i = 0; i < 40; i++) {
        if (decrypt() == PSA_SUCCESS) {
            accepted++;
            CHECK(is_filled(out, SIZE, PLAIN));
        } else {
            taken_back += !out[0];
            CHECK(!memchr(out, PLAIN, sizeof out));
        }
    }
    secure_flip(NULL, 0);
    CHECK(accepted && taken_back);
}

static void output_may_overlap_unless_it_would_destroy_input(void)
{
    static const struct {
        size_t from, to;
        psa_status_t status;
    } cases[] = {
        {0, 1000, PSA_SUCCESS},
        {5000, 0, PSA_SUCCESS},
        {0, 5000, PSA_ERROR_INVALID_ARGUMENT},
    };

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        memset(out + cases[i].from, PLAIN, SIZE);
        CHECK_EQ(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, out + cases[i].from, SIZE,
                                  out + cases[i].to, sizeof sealed, &size),
                 cases[i].status);
        CHECK(size ? !memcmp(out + cases[i].to, sealed, sizeof sealed)
                   : is_filled(out, SIZE, PLAIN));
    }
}

static void no_room_for_the_tag_leaves_no_ciphertext(void)
{
    memset(out, PLAIN, SIZE);
    CHECK_EQ(
        psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, out, SIZE, out + SIZE, SIZE, &size),
        PSA_ERROR_BUFFER_TOO_SMALL);
    CHECK(is_filled(out + SIZE, 8000, 0));
}

static void input_that_nothing_uses_cannot_crowd_out_a_copy(void)
{
    struct duet_crypto_request request = {
        .key = generate(PSA_KEY_TYPE_AES, 128, CIPHERING, PSA_ALG_CTR),
        .algorithm = PSA_ALG_CTR,
        .input = {{sealed, 32}, {sealed, DUET_CRYPTO_BUFFER_SIZE}},
        .output = {out, 16},
    };

    CHECK_EQ(duet_crypto_call(DUET_CRYPTO_CIPHER_DECRYPT, &request), PSA_ERROR_INSUFFICIENT_MEMORY);
}

static void random_bytes_reach_the_end(void)
{
    memset(out, 0, sizeof out);
    OK(psa_generate_random(out, SIZE));
    for (size_t at = 0; at + 16 <= SIZE; at += 16) {
        CHECK(!is_filled(out + at, 16, 0) && (!at || memcmp(out + at, out, 16) != 0));
    }
    CHECK(is_filled(out + SIZE, SIZE, 0));
}

static void granted_key_does_not_decrypt_in_parts(void)
{
    psa_aead_operation_t operation = PSA_AEAD_OPERATION_INIT;
    int32_t key = secure_import(PSA_KEY_TYPE_AES, CIPHERING | PSA_KEY_USAGE_COPY, PSA_ALG_GCM,
                                nonce.data, 16);

    OK(secure_grant(1, (uint32_t)key, CIPHERING, PSA_ALG_GCM));
    CHECK_EQ(psa_aead_decrypt_setup(&operation, 1, PSA_ALG_GCM), PSA_ERROR_NOT_PERMITTED);
    OK(psa_aead_encrypt_setup(&operation, 1, PSA_ALG_GCM));
    OK(psa_aead_generate_nonce(&operation, out, 13, &size));
    CHECK_EQ(size, 12);
    OK(secure_revoke(1));
    CHECK_EQ(psa_aead_update_ad(&operation, out, 1), PSA_ERROR_BAD_STATE);
}

static void nothing_of_the_text_stays_in_s_world(void)
{
    OK(decrypt());
    CHECK_EQ(secure_count(PLAIN, 0, 0), 0);
}

void run_tests(void)
{
    aes = generate(PSA_KEY_TYPE_AES, 128, CIPHERING, PSA_ALG_GCM);
    memset(sealed, PLAIN, SIZE);
    OK(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, sealed, SIZE, sealed, sizeof sealed,
                        &size));
    RUN(failed_decryption_writes_nothing);
    RUN(text_that_changes_between_the_passes_is_taken_back);
    RUN(output_may_overlap_unless_it_would_destroy_input);
    RUN(no_room_for_the_tag_leaves_no_ciphertext);
    RUN(input_that_nothing_uses_cannot_crowd_out_a_copy);
    RUN(random_bytes_reach_the_end);
    RUN(granted_key_does_not_decrypt_in_parts);
    RUN(nothing_of_the_text_stays_in_s_world);
}
