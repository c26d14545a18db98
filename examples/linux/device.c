/* SPDX-License-Identifier: Apache-2.0 */
#include "device.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#define RETRY_MICROSECONDS 2000

/*
 * A device that comes back while its last file is still open gets the next number. The node of one
 * that has just gone may linger for a moment, and gives one of these errors.
 */
static int open_any_number(void)
{
    glob_t found;
    int device = -1;

    if (glob("/dev/rpmsg[0-9]*", 0, NULL, &found) != 0) {
        return -1;
    }
    for (size_t i = 0; device < 0 && i < found.gl_pathc; i++) {
        device = open(found.gl_pathv[i], O_RDWR);
        if (device < 0 && errno != ENOENT && errno != ENXIO && errno != ENETRESET) {
            err(1, "%s", found.gl_pathv[i]);
        }
    }
    globfree(&found);
    return device;
}

int device_open(void)
{
    int device;

    while ((device = open_any_number()) < 0) {
        usleep(RETRY_MICROSECONDS);
    }
    return device;
}

static ssize_t call(int device, const request_t *request, reply_t *reply)
{
    if (write(device, request, sizeof(*request)) != sizeof(*request)) {
        err(1, "write to " DSP_DEVICE);
    }
    return read(device, reply, sizeof(*reply));
}

static void print(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
}

void device_run_jobs(int device, uint32_t count, tally_t *tally, bool describe)
{
    request_t request;
    reply_t reply;

    while (count-- > 0) {
        const uint32_t number = tally->right + tally->wrong;

        job_prepare(number, &request);
        const ssize_t length = call(device, &request, &reply);
        if (length < 0) {
            err(1, "read from " DSP_DEVICE);
        } else if (!job_check(number, &reply, (size_t)length, tally)) {
            printf("job %u came back wrong\n", number);
        } else if (describe) {
            job_describe(number, &reply, print);
        }
    }
}

bool device_crash_guest(int device, uint32_t address)
{
    const request_t request = {.operation = OPERATION_PEEK, .address = address};
    reply_t reply;

    return call(device, &request, &reply) < 0 && errno == EPIPE;
}
