/* SPDX-License-Identifier: Apache-2.0 */
/* Standard output and standard error: the world's console. */
#include <stdio.h>

#include <duet/board.h>

#include "locks.h"

static int put(char c, FILE *stream)
{
    (void)stream;
    duet_board_putc(c);
    return (unsigned char)c;
}

/* NOLINTNEXTLINE(cert-fio38-c,misc-non-copyable-objects): picolibc has the platform own it */
static FILE console = {.put = put, .flags = _FDEV_SETUP_WRITE, .lock = &duet_console_lock};

FILE *const stdout = &console;
FILE *const stderr = &console;
