/* SPDX-License-Identifier: Apache-2.0 */
/* remoteproc's control block and log, in a cached region. The tests play Linux. */
#include <duet/kernel.h>
#include <duet/monitor.h>
#include <duet/remoteproc.h>
#include <duet_links.h>

#include "model.h"

#define CONTROL ((duet_remoteproc_control_t *)bus(DUET_LINK_ARM_CONTROL))

/* Long enough to reach into a line of its own, whatever their size. */
static const char reason[] = "the image's signature is wrong, and this says so at some length";

void log_putc(char c) __asm__("__wrap_duet_board_putc");
void console_putc(char c) __asm__("__real_duet_board_putc");

/* The log's constructor, which is linked after this one, needs a core to run on. */
__attribute__((constructor(101))) static void power_up(void)
{
    model_start(false, 1);
}

static osThreadFunc_t serve;
static duet_guest_info_t guest;
static jmp_buf at_end;
static uint32_t periods;

osThreadId_t osThreadNew(osThreadFunc_t func, void *argument, const osThreadAttr_t *attr)
{
    (void)argument, (void)attr;
    serve = func;
    return &serve;
}

void duet_guest_inspect(duet_guest_info_t *info)
{
    *info = guest;
}

void duet_guest_stop(void)
{
    guest.running = false;
}

/* Every second image is refused. */
void duet_guest_restart(void)
{
    guest.running = guest.starts == guest.refusals;
    guest.starts += guest.running;
    guest.refusals += !guest.running;
    guest.last_end.reason = guest.running ? NULL : reason;
}

/* Linux makes a request at every third sleep, by when the last must have its answer. */
osStatus_t osDelay(uint32_t ticks)
{
    (void)ticks;
    if (++periods % 3) {
        return osOK;
    }

    uint32_t request = CONTROL->request;

    assert_int_equal(CONTROL->version, DUET_REMOTEPROC_VERSION);
    assert_int_equal(CONTROL->answered, request);
    assert_int_equal(CONTROL->state, request % 4 == 1   ? DUET_REMOTEPROC_RUNNING
                                     : request % 4 == 3 ? DUET_REMOTEPROC_REFUSED
                                                        : DUET_REMOTEPROC_STOPPED);
    if (request % 4 == 3) {
        assert_string_equal(CONTROL->reason, reason);
    }
    if (request == 8) {
        longjmp(at_end, 1);
    }
    CONTROL->request++;
    return osOK;
}

static void requests_and_answers_cross_the_cache(void **state)
{
    (void)state;
    if (!serve) {
        assert_int_equal(duet_remoteproc_start(), DUET_OK);
    }
    guest = (duet_guest_info_t){0};
    periods = 0;
    CONTROL->request = 0;
    if (!setjmp(at_end)) {
        serve(NULL);
    }
    assert_int_equal(guest.starts, 2);
    assert_int_equal(guest.refusals, 2);
}

void console_putc(char c)
{
    (void)c;
}

static void the_log_reaches_memory_with_each_character(void **state)
{
    (void)state;
    memset(bus(DUET_LINK_ARM_LOG), 0, DUET_LINK_ARM_LOG_SIZE - 1);
    for (uint32_t i = 0; i < 2 * DUET_LINK_ARM_LOG_SIZE; i++) {
        char c = (char)('a' + i % 26);

        log_putc(c);
        assert_non_null(memchr(bus(DUET_LINK_ARM_LOG), c, DUET_LINK_ARM_LOG_SIZE));
        assert_int_equal(model_dirty_lines(), 0);
    }
    assert_non_null(memchr(bus(DUET_LINK_ARM_LOG), '\f', DUET_LINK_ARM_LOG_SIZE));
}

int test_remoteproc(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(requests_and_answers_cross_the_cache),
        ON_BOTH(the_log_reaches_memory_with_each_character),
    };

    return cmocka_run_group_tests_name("remoteproc", tests, NULL, NULL);
}
