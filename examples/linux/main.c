/* SPDX-License-Identifier: Apache-2.0 */
/* An ordinary Linux program that offloads to the Xtensa's N-World, and outlives a crash of it. */
#include <stdio.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "device.h"

#define JOBS 500U

static bool offload(int device, bool describe)
{
    tally_t tally = {0};

    device_run_jobs(device, JOBS, &tally, describe);
    printf("%u of %u jobs came back right from XN\n", tally.right, JOBS);
    return tally.wrong == 0;
}

int main(void)
{
    struct utsname system;

    if (uname(&system) == 0) {
        printf("%s %s: offloading jobs through " DSP_DEVICE "\n", system.sysname, system.release);
    }
    int device = device_open();
    if (!offload(device, true)) {
        return 1;
    }

    printf("asking XN to read the secure link\n");
    if (!device_crash_guest(device, XTENSA_SECURE_WINDOW)) {
        printf("XN answered\n");
        return 1;
    }
    close(device);
    printf(DSP_DEVICE " went away; waiting for the service to return\n");
    device = device_open();
    return offload(device, false) ? 0 : 1;
}
