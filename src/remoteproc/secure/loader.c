/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Starts and stops the guest for the main processor. One word of the control block is all that is
 * read here, and either value of it is allowed. The monitor copies the image out of the staging
 * area before it verifies it, in the guest's own time.
 */
#include <duet/cache.h>
#include <duet/kernel.h>
#include <duet/monitor.h>
#include <duet/remoteproc.h>
#include <duet_links.h>

#define CONTROL ((volatile duet_remoteproc_control_t *)DUET_LINK_ARM_CONTROL)
#define PERIOD  ((DUET_REMOTEPROC_PERIOD_MS * DUET_TICK_HZ + 999U) / 1000U)

#define CHECK_LINES(name, base, size, kind)                                                       \
    _Static_assert(DUET_##name##_CACHING == 0 || DUET_LINK_ARM_CONTROL - (base) + 0U >= (size) || \
                       (DUET_LINK_ARM_CONTROL | offsetof(duet_remoteproc_control_t, version)) %   \
                               DUET_CACHE_LINE ==                                                 \
                           0,                                                                     \
                   "remoteproc's control block is cached, and its two halves share a line");
DUET_MEMORY_MAP(CHECK_LINES)

/* The request has not taken effect yet. */
#define PENDING UINT32_MAX

/* What has come of a request, from the guest as it was then and as it is now. */
static uint32_t outcome(bool run, const duet_guest_info_t *then, const duet_guest_info_t *now)
{
    uint32_t starts = now->starts - then->starts;

    if (!run) {
        return now->running ? PENDING : DUET_REMOTEPROC_STOPPED;
    }
    if (starts == 0) {
        return now->refusals == then->refusals ? PENDING : DUET_REMOTEPROC_REFUSED;
    }
    /* A run that S-World has begun by itself knows nothing of the host's rings. */
    if (now->running) {
        return starts == 1 ? DUET_REMOTEPROC_RUNNING : DUET_REMOTEPROC_CRASHED;
    }
    bool finished = now->last_end.outcome == DUET_NS_EXITED && now->last_end.exit_code == 0;
    return finished ? DUET_REMOTEPROC_EXITED : DUET_REMOTEPROC_CRASHED;
}

static uint32_t read_request(void)
{
    duet_cache_flush(&CONTROL->request, sizeof CONTROL->request);
    return duet_device_read((uintptr_t)&CONTROL->request);
}

static void publish(volatile uint32_t *word, uint32_t value)
{
    duet_device_write((uintptr_t)word, value);
    duet_cache_clean(word, sizeof *word);
}

static void answer(uint32_t request, uint32_t state, const char *reason)
{
    size_t length = 0;

    for (; reason != NULL && reason[length] != '\0' && length < sizeof CONTROL->reason - 1;
         length++) {
        CONTROL->reason[length] = reason[length];
    }
    CONTROL->reason[length] = '\0';
    duet_cache_clean(CONTROL->reason, length + 1);
    publish(&CONTROL->state, state);
    publish(&CONTROL->answered, request);
    publish(&CONTROL->version, DUET_REMOTEPROC_VERSION);
    duet_device_write(DUET_LINK_ARM_NORMAL_DOORBELL, 1);
}

/* Carries out a request, and reports on the guest until the next. */
static void follow(uint32_t request, bool run)
{
    duet_guest_info_t then;
    duet_guest_info_t now;
    uint32_t told = PENDING;

    duet_guest_inspect(&then);
    if (run) {
        duet_guest_restart();
    } else {
        duet_guest_stop();
    }
    do {
        (void)osDelay(PERIOD);
        duet_guest_inspect(&now);
        uint32_t state = outcome(run, &then, &now);
        if (state != told && state != PENDING) {
            answer(request, state, now.last_end.reason);
            told = state;
        }
    } while (read_request() == request);
}

static void serve(void *argument)
{
    (void)argument;
    /* Whatever is there at first was not asked of this S-World. */
    follow(read_request(), false);
    for (;;) {
        uint32_t request = read_request();
        follow(request, request % 2 != 0);
    }
}

int duet_remoteproc_start(void)
{
    static duet_thread_cb_t thread_memory;
    static uint64_t stack[DUET_LINK_STACK_SIZE / sizeof(uint64_t)];
    static const osThreadAttr_t attributes = {
        .name = "remoteproc",
        .cb_mem = &thread_memory,
        .cb_size = sizeof thread_memory,
        .stack_mem = stack,
        .stack_size = sizeof stack,
        .priority = DUET_LINK_PRIORITY,
    };
    static osThreadId_t thread;

    if (thread != NULL) {
        return DUET_ERROR_BUSY;
    }
    if (duet_guest_set_store((const void *)DUET_LINK_ARM_STAGING, DUET_LINK_ARM_STAGING_SIZE) !=
        DUET_OK) {
        return DUET_ERROR_PARAMETER;
    }
    duet_guest_stop();
    thread = osThreadNew(serve, NULL, &attributes);
    return thread != NULL ? DUET_OK : DUET_ERROR_CONTEXT;
}
