/* SPDX-License-Identifier: Apache-2.0 */
/* Standard input: the world's console, polled once a tick. */
#include <stdio.h>

#include <cmsis_os2.h>

/* A board without it has no input. */
__attribute__((weak)) int duet_board_getc(void);

static int get(FILE *stream)
{
    (void)stream;
    if (!duet_board_getc) {
        return _FDEV_EOF;
    }
    for (;;) {
        int c = duet_board_getc();

        if (c >= 0) {
            return c;
        }
        /* Where there is no thread to put to sleep, this fails at once and the loop spins. */
        osDelay(1);
    }
}

/* NOLINTNEXTLINE(cert-fio38-c,misc-non-copyable-objects): picolibc has the platform own it */
static FILE console = FDEV_SETUP_STREAM(NULL, get, NULL, _FDEV_SETUP_READ);

FILE *const stdin = &console;
