/* SPDX-License-Identifier: Apache-2.0 */
/* A Linux program that starts a guest, outlives its crash and replaces it. */
#include <err.h>
#include <stdio.h>

#include "xtensa.h"

static void echo(const char *text, const char *path)
{
    printf("echo %s > %s\n", text, path);
    if (!write_text(path, text)) {
        err(1, "%s", path);
    }
}

int main(void)
{
    echo("remoteproc_guest1.rproc.elf", XTENSA_FIRMWARE);
    echo("start", XTENSA_STATE);
    printf("version %u answers\n", xtensa_ping(1));

    xtensa_ping(PING_CRASH);
    printf("after a crash, version %u answers\n", xtensa_ping(2));
    printf("cat " XTENSA_LOG "\n%s", read_text(XTENSA_LOG));

    echo("stop", XTENSA_STATE);
    echo("remoteproc_guest2.rproc.elf", XTENSA_FIRMWARE);
    echo("start", XTENSA_STATE);
    printf("version %u answers\n", xtensa_ping(3));
    return 0;
}
