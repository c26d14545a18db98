/* SPDX-License-Identifier: Apache-2.0 */
/* The secure image of docs/services.md. */
#include <duet/buffer.h>
#include <duet/schedule.h>
#include <duet/system.h>

#include "calibration.h"

#define PIECE 32

static const int16_t offset = 100;
static uint32_t corrected;

static int16_t correct(int16_t sample)
{
    return (int16_t)(sample > INT16_MAX - offset ? INT16_MAX : sample + offset);
}

DUET_SERVICE(calibrate, duet_guest_ptr_t samples, uint32_t count)
{
    int16_t piece[PIECE];

    /* The limit comes first, so that the size cannot wrap. */
    if (count > CALIBRATE_MOST) {
        return DUET_ERROR_PARAMETER;
    }
    if (!duet_guest_can_write(samples, count * sizeof *piece)) {
        return DUET_ERROR_DENIED;
    }
    for (uint32_t done = 0; done < count; done += PIECE) {
        uint32_t n = count - done < PIECE ? count - done : PIECE;
        duet_guest_ptr_t place = duet_guest_offset(samples, done * sizeof *piece);

        duet_copy_from_guest(piece, place, n * sizeof *piece);
        for (uint32_t i = 0; i < n; i++) {
            piece[i] = correct(piece[i]);
        }
        duet_copy_to_guest(place, piece, n * sizeof *piece);
    }
    corrected = (corrected + count) & INT32_MAX;
    return (int32_t)corrected;
}

static void forget_guest(duet_guest_event_t event)
{
    if (event == DUET_GUEST_ENDED) {
        corrected = 0;
    }
}

DUET_GUEST_HOOK(forget_guest);

/* Runs the guest twice, then powers off. */
static void on_end(const duet_guest_info_t *guest)
{
    if (guest->last_end.outcome != DUET_NS_EXITED) {
        duet_exit(1);
    } else if (guest->starts == 2) {
        duet_exit(guest->last_end.exit_code);
    }
    duet_guest_start();
}

int main(void)
{
    osKernelInitialize();
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
