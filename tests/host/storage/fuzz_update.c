/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Any calls, images, crashes and power cuts. At every start some image loads: the one that was last
 * accepted, or one that was installed since, and never one below an accepted security counter. Once
 * the flash has been tampered with, only the last of these must hold.
 *
 * An image here is "signed" if its one byte of trailer is the sum of the rest.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <duet/config.h>

#include "monitor/image.h"
#include "monitor/image_header.h"
#include "rig.h"
#include "script.h"
#include "services/update/secure/deadline.h"
#include "services/update/secure/update.h"
#include "services/verify/secure/check.h"

struct sample {
    struct duet_image_header header; /* `build` tells images apart */
    uint8_t body[300];
    uint32_t counter;
    uint8_t sum;
};

const char duet_guest_too_old[] = "too old";

static struct sample factory, running;
static struct {
    uint32_t made, written, accepted, installed, trials;
    bool accepting; /* the power failed in psa_fwu_accept(), which may have got far enough */
    bool deadline;
} known;

static uint8_t sum_of(const uint8_t *bytes, uint32_t size)
{
    uint8_t sum = 0;

    while (size--) {
        sum = (uint8_t)(sum + bytes[size]);
    }
    return sum;
}

static struct sample make_sample(uint32_t counter)
{
    struct sample sample;

    memset(&sample, 0, sizeof sample);
    sample.header =
        (struct duet_image_header){DUET_IMAGE_MAGIC,         DUET_GUEST_RAM_BASE,  32, 4, 300,
                                   DUET_IMAGE_FLAG_RAM_LOAD, .build = ++known.made};
    sample.counter = counter;
    sample.sum = sum_of((const uint8_t *)&sample, offsetof(struct sample, sum));
    return sample;
}

const char *duet_guest_verify(const duet_guest_image_t *image)
{
    return image->loaded_size == offsetof(struct sample, sum) &&
                   sum_of(image->loaded, image->loaded_size) == image->trailer[0]
               ? NULL
               : "not signed";
}

const uint8_t *duet_image_store(uint32_t *size)
{
    *size = sizeof factory;
    return (const uint8_t *)&factory;
}

const char *duet_image_load_from(const uint8_t *store, uint32_t size, duet_guest_image_t *image)
{
    memcpy(&running, store, sizeof running);
    *image = (duet_guest_image_t){(uint8_t *)&running, offsetof(struct sample, sum), &running.sum,
                                  size - (uint32_t)offsetof(struct sample, sum)};
    return running.header.magic == DUET_IMAGE_MAGIC ? duet_guest_verify(image) : "no image";
}

uint32_t duet_guest_security_counter(const duet_guest_image_t *image)
{
    return image->loaded[offsetof(struct sample, counter)];
}

duet_guest_version_t duet_guest_version_at(const uint8_t *image)
{
    return (duet_guest_version_t){.build = image[offsetof(struct duet_image_header, build)]};
}

void duet_guest_start(void)
{
}

void duet_guest_restart(void)
{
}

void duet_deadline_start(void)
{
    known.deadline = true;
}

void duet_deadline_stop(void)
{
    known.deadline = false;
}

static psa_status_t call(uint32_t function, uint32_t value, void *data, uint32_t size)
{
    return duet_update_run(
        &(struct duet_update_request){DUET_UPDATER_GUEST, function, 0, value, data, size});
}

static void start(void *unused)
{
    duet_guest_image_t image;
    const char *refusal = duet_image_load(&image);
    uint32_t build = running.header.build;

    (void)unused;
    assert(refusal || (uint8_t)running.counter >= duet_board_counter(DUET_COUNTER_GUEST));
    if (rig.tampered) {
        return;
    }
    assert(!refusal);
    if (known.accepting && build == known.installed) {
        known.accepted = build;
    }
    known.accepting = false;
    assert(known.deadline == (build != known.accepted));
    if (build != known.accepted) {
        known.trials++;
        assert(build == known.installed && known.trials <= DUET_UPDATE_TRIAL_CRASHES);
    }
}

static void download(struct script *script)
{
    struct sample sample = make_sample(byte(script) % 4);
    uint32_t floor = duet_board_counter(DUET_COUNTER_GUEST);

    call(DUET_UPDATE_CLEAN, 0, NULL, 0);
    if (call(DUET_UPDATE_START, 0, NULL, 0) == PSA_SUCCESS) {
        known.written = sample.header.build;
        call(DUET_UPDATE_WRITE, 272, (uint8_t *)&sample + 272, sizeof sample - 272);
        call(DUET_UPDATE_WRITE, 0, &sample, 272);

        psa_status_t status = call(DUET_UPDATE_FINISH, 0, NULL, 0);

        assert(rig.tampered ||
               status == (sample.counter < floor ? PSA_ERROR_NOT_PERMITTED : PSA_SUCCESS));
    }
}

static void call_any(struct script *script, uint32_t function)
{
    static uint8_t data[UINT8_MAX];
    uint32_t value = number_below(script, 1024) - 64, size = byte(script);
    psa_fwu_component_info_t info;

    call(DUET_UPDATE_QUERY, 0, &info, sizeof info);
    if (function == DUET_UPDATE_INSTALL && info.state == PSA_FWU_CANDIDATE) {
        known.installed = known.written;
        known.trials = 0;
    }
    known.accepting = function == DUET_UPDATE_ACCEPT && info.state == PSA_FWU_TRIAL;

    psa_status_t status = call(function, value, memset(data, 0x5a, size), size);

    if (known.accepting && status == PSA_SUCCESS) {
        known.accepted = running.header.build;
        assert(duet_board_counter(DUET_COUNTER_GUEST) == (uint8_t)running.counter || rig.tampered);
    } else if (function == DUET_UPDATE_REJECT && status >= 0) {
        known.installed = 0;
    }
    known.accepting = false;
}

/* With its complement, so that the journal's own check lets it through. */
static void tamper(struct script *script)
{
    uint32_t at =
        DUET_FLASH_UPDATE + number_below(script, DUET_FLASH_SIZE - DUET_FLASH_UPDATE - 16);

    at -= byte(script) % 2 ? at % DUET_FLASH_SECTOR - at % 16 : 0;
    rig_cells[at] = byte(script);
    rig_cells[at + 16] = (uint8_t)~rig_cells[at];
    rig.tampered = true;
}

static void act(void *argument)
{
    struct script *script = argument;
    uint8_t kind = byte(script) % 20;

    if (kind <= DUET_UPDATE_CLEAN + 1) {
        call_any(script, kind);
    } else if (kind == 11) {
        tamper(script);
    } else if (kind < 14) {
        rig.cut_in = byte(script) % 24;
        rig.tear = (enum tear)(byte(script) % TEARS);
    } else if (kind < 17) {
        download(script);
    } else {
        duet_update_guest_ended(kind == 17 ? DUET_NS_STOPPED : DUET_NS_CRASHED);
        start(NULL);
    }
}

/* To stop the guest leaves the update's RAM as a reset does. */
static void power_on(void)
{
    do {
        duet_update_guest_ended(DUET_NS_STOPPED);
    } while (!rig_survives(start, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct script script = {data, data + size};

    rig_new_device();
    memset(&known, 0, sizeof known);
    factory = make_sample(1);
    known.accepted = factory.header.build;
    power_on();
    while (script.next < script.end) {
        if (!rig_survives(act, &script)) {
            power_on();
        }
    }
    return 0;
}
