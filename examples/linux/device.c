/* SPDX-License-Identifier: Apache-2.0 */
#include "device.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#define RETRY_MICROSECONDS 2000

/* The node of a service that has just gone may linger for a moment, hence the other two errors. */
int device_open(void)
{
    int device;

    while ((device = open(DSP_DEVICE, O_RDWR)) < 0) {
        if (errno != ENOENT && errno != ENXIO && errno != ENETRESET) {
            err(1, DSP_DEVICE);
        }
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
