/* SPDX-License-Identifier: Apache-2.0 */
#include "staging.h"

#include <string.h>

#include <duet/buffer.h>
#include <mbedtls/platform_util.h>

_Static_assert(STAGING_PIECE >= 1024, "DUET_CRYPTO_BUFFER_SIZE must be at least 1088");

/* A multiple of every cipher's block. */
#define BLOCK 64

/* The most by which output runs ahead of input: an IV, and a block that was held back. */
#define LEAD (2 * PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE)

/* Zero between calls. */
static struct {
    _Alignas(4) uint8_t input[DUET_CRYPTO_BUFFER_SIZE];
    _Alignas(4) uint8_t output[DUET_CRYPTO_BUFFER_SIZE];
    size_t input_used;
} staging;

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static uint8_t *reserve(size_t size)
{
    uint8_t *place = staging.input + staging.input_used;

    if (size > sizeof staging.input - staging.input_used) {
        return NULL;
    }
    /* Whole words keep the next copy fast. */
    staging.input_used = least(staging.input_used + (size + 3) / 4 * 4, sizeof staging.input);
    return place;
}

static void copy_in(uint8_t *copy, const uint8_t *data, size_t size)
{
    if (size) {
        memcpy(copy, data, size);
    }
    /* Even across whole-program optimisation, later uses read the copy and not the source. */
    __asm__ volatile("" ::: "memory");
}

const uint8_t *duet_staging_copy(const uint8_t *data, size_t size)
{
    uint8_t *copy = reserve(size);

    if (copy) {
        copy_in(copy, data, size);
    }
    return copy;
}

void duet_staging_open_output(struct call *call)
{
    call->output = staging.output;
    call->room = least(call->request.output.size - call->delivered, sizeof staging.output);
    call->written = 0;
}

void duet_staging_deliver(struct call *call)
{
    duet_copy_to_guest(duet_guest_offset(call->request.output.data, call->delivered), call->output,
                       call->written);
    call->delivered += call->written;
    duet_staging_open_output(call);
}

void duet_staging_retract(struct call *call)
{
    if (call->delivered) {
        memset((void *)(uintptr_t)call->request.output.data.address, 0, call->delivered);
    }
}

void duet_staging_wipe(const struct call *call)
{
    mbedtls_platform_zeroize(staging.input, staging.input_used);
    mbedtls_platform_zeroize(staging.output,
                             least(call->request.output.size, sizeof staging.output));
    staging.input_used = 0;
}

/* Whether a piece of output would land on input that has not been read. */
static bool overtakes(const struct call *call, const uint8_t *input, size_t size, size_t piece_size)
{
    uintptr_t ahead = call->request.output.data.address - (uintptr_t)input;

    return size > piece_size && ahead > piece_size - LEAD && ahead < size;
}

psa_status_t duet_staging_pump(struct call *call, duet_update_t *update,
                               struct operation *operation, const uint8_t *input, size_t size,
                               enum fate fate)
{
    size_t used = staging.input_used, done = 0;
    size_t most = least(STAGING_PIECE, (sizeof staging.input - used) / BLOCK * BLOCK);
    size_t piece_size = least(size, most);
    uint8_t *piece = most ? reserve(piece_size) : NULL;
    psa_status_t status;

    if (!piece) {
        return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    if (overtakes(call, input, size, piece_size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    do {
        size_t taken = least(size - done, piece_size), made = 0;

        /* Before the last piece's output is delivered, so that the buffers may overlap. */
        copy_in(piece, input + done, taken);
        if (done && fate == DELIVER) {
            duet_staging_deliver(call);
        }
        status = update(operation, piece, taken, call->output + call->written,
                        call->room - call->written, &made);
        call->written += status == PSA_SUCCESS && fate == DELIVER ? made : 0;
        done += taken;
    } while (status == PSA_SUCCESS && done < size);

    mbedtls_platform_zeroize(piece, piece_size);
    staging.input_used = used;
    return status;
}
