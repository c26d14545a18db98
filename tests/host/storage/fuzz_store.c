/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Mixes changes, power cuts and any tampering with the flash. The store may refuse to answer once
 * it has been tampered with, but never answers wrongly. In the other mode every tag passes and
 * requests are arbitrary, so that the parser meets any header; only the sanitizers judge that.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "model.h"
#include "rig.h"
#include "script.h"
#include "services/storage/secure/log.h"

enum {
    AREA = DUET_FLASH_STORAGE_BLOCKS * DUET_FLASH_STORAGE_BLOCK
};

static struct model model;
static struct retained copy;

static void change_item(struct script *script)
{
    struct change change = {.item = byte(script) % ITEMS};
    struct model changed = model;
    uint8_t size = byte(script), cut = byte(script);

    change.value = (struct value){size < 200 ? size : ABSENT, (uint8_t)rig.steps};

    psa_status_t expected = model_apply(&changed, &change);

    rig.cut_in = cut / TEARS;
    rig.tear = (enum tear)(cut % TEARS);
    if (rig_survives(model_send, &change)) {
        assert(change.status == expected || rig.credulous ||
               (rig.tampered && change.status == PSA_ERROR_STORAGE_FAILURE));
        model = change.status == PSA_SUCCESS ? changed : model;
    } else {
        duet_log_unmount();
        /* What a damaged store holds after a cut cannot be found out, so stop judging it. */
        rig.credulous |= rig.tampered;
        model = model_matches(&changed) ? changed : model;
    }
    rig.cut_in = 0;
}

static void send_any_request(struct script *script)
{
    struct psa_storage_info_t reply;
    struct duet_storage_request request = {.uid = 1, .reply = &reply};

    request.function = byte(script) % 8;
    request.offset = (size_t)(int8_t)byte(script);
    request.size = byte(script);
    request.flags = byte(script) % 16;
    request.input = request.output = request.size ? calloc(1, request.size) : NULL;
    duet_store_run((duet_space_t)(byte(script) % 4), &request);
    free(request.output);
}

static void tamper(struct script *script, uint8_t kind)
{
    uint8_t *area = rig_cells + DUET_FLASH_STORAGE;
    uint32_t to = number_below(script, AREA);

    if (kind == 0) {
        area[to] = byte(script);
    } else {
        uint32_t from = kind == 1 ? to : number_below(script, AREA);

        to -= to % DUET_FLASH_UNIT;
        from -= from % DUET_FLASH_UNIT;
        memcpy(area + to, copy.cells + DUET_FLASH_STORAGE + from,
               number_below(script, AREA - (to > from ? to : from)));
    }
    rig.tampered = true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct script script = {data, data + size};

    rig_new_device();
    rig_save(&copy);
    duet_log_unmount();
    model = model_empty();
    rig.credulous = byte(&script) % 2;
    while (script.next < script.end) {
        uint8_t kind = byte(&script) % 12;

        if (kind < 3) {
            tamper(&script, kind);
        } else if (kind == 3) {
            rig_save(&copy);
        } else if (kind == 4) {
            duet_log_unmount();
        } else if (kind == 5 && rig.credulous) {
            send_any_request(&script);
        } else {
            change_item(&script);
        }
    }
    duet_log_unmount();
    for (uint32_t item = 0; item < ITEMS; item++) {
        psa_status_t status = model_compare(&model, item);

        assert(status == PSA_SUCCESS || rig.credulous ||
               (rig.tampered && status == PSA_ERROR_DATA_CORRUPT));
    }
    return 0;
}
