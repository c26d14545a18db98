/* SPDX-License-Identifier: Apache-2.0 */
#include "xtensa.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#define RETRY_MICROSECONDS 2000

bool write_text(const char *path, const char *text)
{
    const int file = open(path, O_WRONLY);
    const bool written = file >= 0 && write(file, text, strlen(text)) >= 0;
    const int error = errno;

    close(file);
    errno = error;
    return written;
}

const char *read_text(const char *path)
{
    static char text[8192];
    const int file = open(path, O_RDONLY);
    const ssize_t length = read(file, text, sizeof(text) - 1);

    if (length < 0) {
        err(1, "%s", path);
    }
    close(file);
    text[length] = '\0';
    return text;
}

/* A device that comes back while its last file is still open gets the next number. */
static int open_any_device(void)
{
    glob_t found;
    int device = -1;

    if (glob("/dev/rpmsg[0-9]*", 0, NULL, &found) == 0) {
        for (size_t i = 0; device < 0 && i < found.gl_pathc; i++) {
            device = open(found.gl_pathv[i], O_RDWR);
        }
        globfree(&found);
    }
    return device;
}

uint32_t xtensa_ping(uint32_t number)
{
    ping_t ping = {.number = number};
    int device;

    while ((device = open_any_device()) < 0) {
        usleep(RETRY_MICROSECONDS);
    }
    const bool answered = write(device, &ping, sizeof(ping)) == sizeof(ping) &&
                          read(device, &ping, sizeof(ping)) == sizeof(ping);
    close(device);
    return answered && ping.number == number ? ping.version : 0;
}
