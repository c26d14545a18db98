/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The signal-processing service that each world of the Xtensa offers to the same world of the main
 * processor. Every request gets one reply. Both are little-endian and of a fixed size.
 */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdint.h>

/* Linux gives a service of this name a /dev/rpmsgN without being asked. */
#define DSP_SERVICE "rpmsg-raw"

/* Where the Xtensa's S-World has the link to the main processor's. */
#define XTENSA_SECURE_WINDOW 0x41000000U

#define FIR_TAPS    32
#define FIR_INPUTS  191
#define FIR_OUTPUTS (FIR_INPUTS - FIR_TAPS + 1)
#define FFT_POINTS  64

typedef struct {
    int16_t re;
    int16_t im;
} complex_t;

typedef enum {
    OPERATION_FIR,
    OPERATION_FFT,
    /* Reads any address, unchecked. This is the bug that the examples crash the guest with. */
    OPERATION_PEEK,
} operation_t;

typedef struct {
    uint32_t operation;
    uint32_t tag;
    union {
        struct {
            int16_t taps[FIR_TAPS];
            int16_t input[FIR_INPUTS];
        } fir;
        complex_t fft[FFT_POINTS];
        uint32_t address;
    };
} request_t;

typedef struct {
    uint32_t refused; /* Not 0 if the request was malformed, or is not offered. */
    uint32_t tag;     /* The request's. */
    uint32_t counts;  /* Clock counts that the work took; instructions, on the emulator. */
    union {
        int16_t fir[FIR_OUTPUTS];
        complex_t fft[FFT_POINTS];
        uint32_t value;
    };
} reply_t;

#endif
