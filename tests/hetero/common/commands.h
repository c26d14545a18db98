/* SPDX-License-Identifier: Apache-2.0 */
/* What the Xtensa's test firmware offers, beside the example's signal-processing service. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include <stdint.h>

/* Sends every message back. Both worlds have it. */
#define ECHO_SERVICE "duet-echo"
#define ECHO_ADDRESS 0x100U

/* Carries out a command_t, then sends it back. N-World only, like the rest. */
#define COMMAND_SERVICE "duet-command"
#define COMMAND_ADDRESS 0x101U

/* Keeps every buffer that it is sent. */
#define HOARD_ADDRESS 0x102U
/* A word of the normal window that the link does not use. See COMMAND_RELEASE_ON_SIGNAL. */
#define SIGNAL_OFFSET 0xf0000U

typedef enum {
    COMMAND_WRITE,    /* Writes to the address in the argument. */
    COMMAND_STORM,    /* Rings the main processor's doorbell without pause, or stops if given 0. */
    COMMAND_WITHDRAW, /* Withdraws WITHDRAWN_SERVICE. */
    COMMAND_ANNOUNCE, /* Announces it. */
    /* Replies first. Returns one hoarded buffer when the signal is 1, and the rest when it is 2. */
    COMMAND_RELEASE_ON_SIGNAL,
} command_code_t;

#define WITHDRAWN_SERVICE "duet-passing"

typedef struct {
    uint32_t code;
    uint32_t argument;
} command_t;

#endif
