/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Fixed windows in a fixed period. Turns follow from the clock alone, so a late one moves no other.
 */
#include "policy.h"

static uint32_t period;
static uint32_t window_count;
static struct {
    uint32_t start, end;
} windows[DUET_CYCLIC_WINDOWS];

static uint64_t period_end;

static struct duet_turn next_turn(const struct duet_visit *visit)
{
    while (visit->elapsed >= period_end) {
        period_end += period;
    }

    uint32_t phase = period - (uint32_t)(period_end - visit->elapsed);

    for (uint32_t i = 0; i < window_count; i++) {
        if (phase < windows[i].start) {
            return (struct duet_turn){.barred = true, .lasts = windows[i].start - phase};
        }
        if (phase < windows[i].end) {
            return (struct duet_turn){.entitled = true, .lasts = windows[i].end - phase};
        }
    }
    return (struct duet_turn){.barred = true, .lasts = period - phase + windows[0].start};
}

/* Returns 0 if the windows are impossible. */
static uint32_t count_windows(const duet_cyclic_t *settings)
{
    uint32_t count = 0;
    uint32_t free_from = 0;

    for (uint32_t i = 0; i < DUET_CYCLIC_WINDOWS; i++) {
        uint32_t start = settings->windows[i].start_us;
        uint32_t length = settings->windows[i].length_us;

        if (!start && !length) {
            continue;
        }
        if (i != count || start < free_from || start > settings->period_us ||
            !is_duration(length) || length > settings->period_us - start) {
            return 0;
        }
        free_from = start + length;
        count++;
    }
    return count;
}

int duet_schedule_cyclic(const duet_cyclic_t *settings, const duet_lender_t *lender)
{
    uint32_t count = settings && is_duration(settings->period_us) ? count_windows(settings) : 0;
    int status = count ? duet_controller_create(settings->priority, settings->poll_us, lender)
                       : DUET_ERROR_PARAMETER;

    if (status != DUET_OK) {
        return status;
    }
    period = counts(settings->period_us);
    period_end = 0;
    window_count = count;
    for (uint32_t i = 0; i < count; i++) {
        windows[i].start = counts(settings->windows[i].start_us);
        windows[i].end = counts(settings->windows[i].start_us + settings->windows[i].length_us);
    }
    duet_controller_begin(next_turn);
    return DUET_OK;
}
