/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Linux starts, stops, replaces and recovers the Xtensa's firmware. /lib/firmware has versions 1
 * and 2 of it, and on a dual-OS some files that must not run. The cases share one boot.
 */
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include "expect.h"
#include "traffic.h"
#include "xtensa.h"

#define PATIENCE_SECONDS   60.0
#define RETRY_MICROSECONDS 3000
#define MESSAGES_PER_RUN   20U

#define AWAIT(condition)                                              \
    for (const double limit = now() + PATIENCE_SECONDS; !(condition); \
         usleep(RETRY_MICROSECONDS)) {                                \
        expect(now() < limit, "in time: " #condition, __LINE__);      \
    }

static volatile traffic_t *traffic;

/* Returns whether the file whose name has this in it starts. */
static bool start(const char *part)
{
    char pattern[64];
    glob_t found;

    snprintf(pattern, sizeof(pattern), "/lib/firmware/*%s*", part);
    EXPECT(glob(pattern, 0, NULL, &found) == 0 && found.gl_pathc == 1);
    EXPECT(write_text(XTENSA_FIRMWARE, strrchr(found.gl_pathv[0], '/') + 1));
    globfree(&found);
    return write_text(XTENSA_STATE, "start");
}

static bool state_is(const char *state)
{
    return strncmp(read_text(XTENSA_STATE), state, strlen(state)) == 0;
}

static void stop(void)
{
    EXPECT(write_text(XTENSA_STATE, "stop") && state_is("offline"));
    EXPECT(access(XTENSA_RAW, F_OK) != 0);
}

static unsigned count_in_log(const char *text)
{
    unsigned count = 0;

    for (const char *at = read_text(XTENSA_LOG); (at = strstr(at, text)) != NULL; at++) {
        count++;
    }
    return count;
}

static void await_traffic(uint32_t version)
{
    const uint32_t pings = traffic->pings + MESSAGES_PER_RUN;
    const uint32_t lines = traffic->lines + MESSAGES_PER_RUN;

    traffic->terminal_is_new = true;
    AWAIT(traffic->pings > pings);
    AWAIT(traffic->lines > lines);
    EXPECT(traffic->version == version && traffic->wrong == 0 && state_is("running"));
}

static void firmware_starts_recovers_and_stops_under_traffic(void)
{
    EXPECT(state_is("offline"));
    traffic = traffic_start();
    for (unsigned round = 0; round < ROUNDS; round++) {
        const uint32_t version = 1 + round % 2;

        EXPECT(start(version == 1 ? "1." : "2."));
        await_traffic(version);
        EXPECT(count_in_log("has started\n") == 1 && count_in_log("crash") == 0);

        traffic->order = PING_CRASH;
        AWAIT(count_in_log("has started\n") == 2);
        EXPECT(count_in_log("was told to crash\n") == 1);
        await_traffic(version);
        stop();
    }
    traffic_stop();
    printf("%u rounds: %u pings and %u lines, %u wrong\n", ROUNDS, traffic->pings, traffic->lines,
           traffic->wrong);
}

/* A recovery would have put another line in the log. */
static void firmware_that_finishes_is_not_recovered(void)
{
    const ping_t order = {.number = PING_EXIT};

    EXPECT(start("1.") && xtensa_ping(1) == 1);
    const int device = open(XTENSA_RAW, O_RDWR);
    EXPECT(write(device, &order, sizeof(order)) == sizeof(order));
    close(device);
    sleep(1);
    EXPECT(state_is("running") && count_in_log("has started\n") == 1);
    stop();
}

static void unsigned_and_outdated_guests_are_refused(void)
{
    EXPECT(!start("unsigned") && errno == EKEYREJECTED && state_is("offline"));
    EXPECT(!start("outdated") && errno == EKEYREJECTED && state_is("offline"));
    EXPECT(start("2.") && xtensa_ping(1) == 2);
    stop();
}

/* Linux has no memory at the secure image's addresses. */
static void s_world_cannot_be_replaced(void)
{
    EXPECT(!start("single") && errno == EINVAL && state_is("offline"));
    EXPECT(start("1.") && xtensa_ping(1) == 1);
    stop();
}

int main(void)
{
    RUN(firmware_starts_recovers_and_stops_under_traffic);
    RUN(firmware_that_finishes_is_not_recovered);
    if (access("/proc/device-tree/reserved-memory/staging@80080000", F_OK) == 0) {
        RUN(unsigned_and_outdated_guests_are_refused);
        RUN(s_world_cannot_be_replaced);
    }
    printf("all passed\n");
    return 0;
}
