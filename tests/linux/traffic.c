/* SPDX-License-Identifier: Apache-2.0 */
#include "traffic.h"

#include <ctype.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"
#include "xtensa.h"

/* Fewer than the link has buffers, so that no write sleeps while the device is removed. */
#define IN_FLIGHT          8U
#define RETRY_MICROSECONDS 5000

static volatile traffic_t *traffic;
static pid_t talkers[2];

/* Numbers go on counting across runs, so an answer from an earlier run would be wrong. */
static void ping(int device)
{
    static uint32_t sent;

    for (uint32_t expected = sent;; expected++, traffic->pings++) {
        ping_t message = {.number = traffic->order};

        if (message.number != 0 && write(device, &message, sizeof(message)) > 0) {
            traffic->order = 0;
        }
        while (sent - expected < IN_FLIGHT) {
            message.number = sent++;
            if (write(device, &message, sizeof(message)) < 0) {
                return;
            }
        }
        const ssize_t length = read(device, &message, sizeof(message));
        if (length < 0) {
            return;
        }
        traffic->wrong += length != sizeof(message) || message.number != expected;
        traffic->version = message.version;
    }
}

static void chat(int device)
{
    static unsigned number;
    char line[32];
    char heard[sizeof(line)];

    traffic->terminal_is_new = false;
    for (;; traffic->lines++) {
        const int length = snprintf(line, sizeof(line), "line %u", number++);

        if (write(device, line, (size_t)length) != length) {
            return;
        }
        const ssize_t got = read(device, heard, sizeof(heard));
        if (got <= 0) {
            return;
        }
        traffic->wrong += got != length;
        for (ssize_t i = 0; i < got && i < length; i++) {
            traffic->wrong += heard[i] != toupper(line[i]);
        }
    }
}

/* A terminal keeps its number until it is closed, so the next may have another. */
static pid_t keep_talking(const char *pattern, void (*talk)(int device))
{
    const pid_t process = fork();

    EXPECT(process >= 0);
    if (process != 0) {
        return process;
    }
    for (unsigned try = 0;; try++) {
        char path[32];

        snprintf(path, sizeof(path), "%s%u", pattern, try % 2);
        const bool may_open = talk != chat || traffic->terminal_is_new;
        const int device = may_open ? open(path, O_RDWR | O_NOCTTY) : -1;
        if (device >= 0) {
            talk(device);
            close(device);
        }
        usleep(RETRY_MICROSECONDS);
    }
}

volatile traffic_t *traffic_start(void)
{
    void *shared =
        mmap(NULL, sizeof(*traffic), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    EXPECT(shared != MAP_FAILED);
    traffic = shared;
    talkers[0] = keep_talking("/dev/rpmsg", ping);
    talkers[1] = keep_talking("/dev/ttyRPMSG", chat);
    return traffic;
}

void traffic_stop(void)
{
    for (size_t i = 0; i < sizeof(talkers) / sizeof(*talkers); i++) {
        EXPECT(kill(talkers[i], SIGKILL) == 0 && waitpid(talkers[i], NULL, 0) == talkers[i]);
    }
}
