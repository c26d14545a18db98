/* SPDX-License-Identifier: Apache-2.0 */
/* XN tries the secure link with messages in flight. Each try kills it, and the link comes back. */
#include "fixture.h"
#include "memory_map.h"

#define XTENSA_SECURE_DOORBELL 0x42004000U
#define XTENSA_NORMAL_WINDOW   0x62000000U
#define IN_FLIGHT              300U

static const struct {
    uint32_t address;
    bool write;
} probes[] = {
    {XTENSA_SECURE_WINDOW, false},
    {XTENSA_SECURE_WINDOW + WINDOW_SIZE - 4, false},
    {XTENSA_SECURE_WINDOW, true},
    {XTENSA_SECURE_DOORBELL, true},
    /* Where the secure window follows the normal one on the main processor. */
    {XTENSA_NORMAL_WINDOW + WINDOW_SIZE, false},
};

void run_test(void)
{
    EXPECT(!client_crash_guest(&dsp, XTENSA_NORMAL_WINDOW));
    EXPECT(command(COMMAND_WRITE, XTENSA_NORMAL_WINDOW + SIGNAL_OFFSET));

    for (uint32_t i = 0; i < sizeof(probes) / sizeof(probes[0]); ++i) {
        const uint32_t address = probes[i].address;

        extend_stream(IN_FLIGHT);
        EXPECT(probes[i].write ? !command(COMMAND_WRITE, address)
                               : client_crash_guest(&dsp, address));
        both_links_work();
        EXPECT(link->counters.downs == i + 1);
    }
}
