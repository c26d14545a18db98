/* SPDX-License-Identifier: Apache-2.0 */
/* Linux's own RPMsg drivers against the Xtensa's N-World. The cases share one boot. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/rpmsg.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"
#include "expect.h"
#include "memory_map.h"
#include "pattern.h"
#include "vectors.h"

#define MESSAGES     100000U
#define IN_FLIGHT    64U
#define RESTARTS     3
#define LINK_BUFFERS 32U
/* A writer that nobody wakes looks again after 15 s, and then succeeds too. */
#define PROMPT_SECONDS     7.0
#define RETRY_MICROSECONDS 1000

static size_t count_files(const char *pattern)
{
    glob_t found;
    const size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;

    globfree(&found);
    return count;
}

static void await_files(const char *pattern, size_t count)
{
    while (count_files(pattern) != count) {
        usleep(RETRY_MICROSECONDS);
    }
}

/* Linux numbers the devices from the lowest that is free, and the service has number 0. */
static int create_endpoint(uint32_t destination)
{
    struct rpmsg_endpoint_info info = {.name = "test", .src = RPMSG_ADDR_ANY, .dst = destination};
    char path[32];

    await_files(DSP_DEVICE, 1);
    snprintf(path, sizeof(path), "/dev/rpmsg%zu", count_files("/dev/rpmsg[0-9]*"));
    const int control = open("/dev/rpmsg_ctrl0", O_RDWR);
    EXPECT(control >= 0 && ioctl(control, RPMSG_CREATE_EPT_IOCTL, &info) == 0);
    close(control);
    const int endpoint = open(path, O_RDWR);
    EXPECT(endpoint >= 0);
    return endpoint;
}

static void destroy_endpoint(int endpoint)
{
    EXPECT(ioctl(endpoint, RPMSG_DESTROY_EPT_IOCTL) == 0);
    close(endpoint);
}

static void command(command_code_t code)
{
    command_t message = {.code = code};
    const int endpoint = create_endpoint(COMMAND_ADDRESS);

    EXPECT(write(endpoint, &message, sizeof(message)) == sizeof(message));
    EXPECT(read(endpoint, &message, sizeof(message)) == sizeof(message));
    destroy_endpoint(endpoint);
}

static void send_pattern(int endpoint, uint32_t number)
{
    pattern_t pattern;
    const size_t length = pattern_make(number, &pattern);

    EXPECT(write(endpoint, &pattern, length) == (ssize_t)length);
}

static void receive_pattern(int endpoint, uint32_t number)
{
    char message[2 * PATTERN_MAX_LENGTH];
    const ssize_t length = read(endpoint, message, sizeof(message));

    EXPECT(length > 0 && pattern_matches(number, message, (size_t)length));
}

static volatile uint32_t *map_word(uint32_t page)
{
    const int memory = open("/dev/mem", O_RDWR | O_SYNC);
    void *mapped = mmap(NULL, PAGE_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, memory, page);

    EXPECT(mapped != MAP_FAILED);
    close(memory);
    return mapped;
}

static void service_appears_and_computes(void)
{
    const int device = device_open();
    tally_t tally = {0};

    device_run_jobs(device, 2 * VECTOR_COUNT, &tally, false);
    EXPECT(tally.right == 2 * VECTOR_COUNT);
    close(device);
}

/* Linux has dealt with an announcement by the time that the reply behind it arrives. */
static void service_disappears_when_withdrawn(void)
{
    const char *channel = "/sys/bus/rpmsg/devices/*." WITHDRAWN_SERVICE ".*";

    for (int round = 0; round < 2; ++round) {
        EXPECT(count_files(channel) == 0);
        command(COMMAND_ANNOUNCE);
        EXPECT(count_files(channel) == 1);
        command(COMMAND_WITHDRAW);
    }
    EXPECT(count_files(channel) == 0);
}

static void control_endpoints_get_their_own_replies(void)
{
    const int first = create_endpoint(ECHO_ADDRESS);
    const int second = create_endpoint(ECHO_ADDRESS);

    send_pattern(first, 1);
    send_pattern(second, 2);
    send_pattern(first, 3);
    receive_pattern(second, 2);
    receive_pattern(first, 1);
    receive_pattern(first, 3);
    destroy_endpoint(second);
    destroy_endpoint(first);
}

static void long_stream_arrives_in_order(void)
{
    const int endpoint = create_endpoint(ECHO_ADDRESS);
    uint32_t sent = 0;

    /* One more shows that the last was not duplicated. */
    for (uint32_t received = 0; received <= MESSAGES; ++received) {
        if (received == sent) {
            for (; sent <= MESSAGES && sent < received + IN_FLIGHT; ++sent) {
                send_pattern(endpoint, sent);
            }
        }
        receive_pattern(endpoint, received);
    }
    destroy_endpoint(endpoint);
}

static bool is_asleep(pid_t process)
{
    char text[128];

    snprintf(text, sizeof(text), "/proc/%d/stat", process);
    FILE *status = fopen(text, "r");
    EXPECT(status != NULL && fgets(text, sizeof(text), status) != NULL);
    fclose(status);
    return strstr(text, ") S ") != NULL;
}

/* The signal goes through shared memory, so the returned buffer's doorbell is the only one. */
static void starved_writer_wakes_promptly(void)
{
    volatile uint32_t *signal = map_word(NORMAL_WINDOW + SIGNAL_OFFSET);
    int status;

    command(COMMAND_RELEASE_ON_SIGNAL);
    const int endpoint = create_endpoint(HOARD_ADDRESS);
    EXPECT(fcntl(endpoint, F_SETFL, O_NONBLOCK) == 0);
    for (unsigned sent = 0; sent < LINK_BUFFERS;) {
        sent += write(endpoint, "x", 1) == 1;
    }
    EXPECT(write(endpoint, "x", 1) < 0 && errno == EAGAIN);
    EXPECT(fcntl(endpoint, F_SETFL, 0) == 0);

    const pid_t writer = fork();
    if (writer == 0) {
        _exit(write(endpoint, "x", 1) == 1 ? 0 : 1);
    }
    while (!is_asleep(writer)) {
        usleep(RETRY_MICROSECONDS);
    }
    const double start = now();
    *signal = 1;
    EXPECT(waitpid(writer, &status, 0) == writer && status == 0);
    EXPECT(now() - start < PROMPT_SECONDS);
    *signal = 2;
    destroy_endpoint(endpoint);
}

static void service_returns_after_the_guest_restarts(void)
{
    for (int round = 0; round < RESTARTS; ++round) {
        const int device = device_open();

        EXPECT(device_crash_guest(device, XTENSA_SECURE_WINDOW));
        close(device);
        service_appears_and_computes();
        control_endpoints_get_their_own_replies();
    }
}

/* Returns the signal that the access ends a process with, or 0. */
static int try_access(uint32_t page, bool store)
{
    volatile uint32_t *word = map_word(page);
    const pid_t child = fork();
    int status;

    if (child == 0) {
        if (store) {
            *word = 1;
        }
        (void)*word;
        _exit(0);
    }
    EXPECT(waitpid(child, &status, 0) == child);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

static void secure_link_is_out_of_reach(void)
{
    EXPECT(try_access(NORMAL_WINDOW + WINDOW_SIZE - PAGE_SIZE, false) == 0);
    EXPECT(try_access(SECURE_WINDOW, false) == SIGBUS);
    EXPECT(try_access(SECURE_WINDOW, true) == SIGBUS);
    EXPECT(try_access(SECURE_DOORBELL, true) == SIGBUS);
}

static void write_to_file(const char *path, const char *text)
{
    const int file = open(path, O_WRONLY);

    EXPECT(write(file, text, strlen(text)) == (ssize_t)strlen(text));
    close(file);
}

/* Here it is Linux that starts again, beside a guest that has kept running. */
static void service_returns_after_the_driver_is_rebound(void)
{
    write_to_file("/sys/bus/platform/drivers/duet-rproc/unbind", "9000000.xtensa");
    EXPECT(count_files("/dev/rpmsg*") == 0);
    write_to_file("/sys/bus/platform/drivers/duet-rproc/bind", "9000000.xtensa");
    service_appears_and_computes();
}

int main(void)
{
    RUN(service_appears_and_computes);
    RUN(service_disappears_when_withdrawn);
    RUN(control_endpoints_get_their_own_replies);
    RUN(starved_writer_wakes_promptly);
    RUN(secure_link_is_out_of_reach);
    RUN(service_returns_after_the_guest_restarts);
    RUN(service_returns_after_the_driver_is_rebound);
    RUN(long_stream_arrives_in_order);
    printf("all passed\n");
    return 0;
}
