/* SPDX-License-Identifier: Apache-2.0 */
#include "service.h"

#include <duet/time.h>
#include <duet_links.h>
#include <stdio.h>
#include <string.h>

#include "dsp.h"
#include "server.h"

static bool peek_is_offered;

static bool carry_out(const request_t *request, reply_t *reply)
{
    switch (request->operation) {
    case OPERATION_FIR:
        dsp_fir(request->fir.taps, request->fir.input, reply->fir);
        return true;
    case OPERATION_FFT:
        dsp_fft(request->fft, reply->fft);
        return true;
    case OPERATION_PEEK:
        if (peek_is_offered) {
            reply->value = *(volatile uint32_t *)request->address;
        }
        return peek_is_offered;
    default:
        return false;
    }
}

/* The peer can change shared memory at any time, so the work is done on copies. */
static size_t answer(const duet_rpmsg_buffer_t *in, const duet_rpmsg_buffer_t *out)
{
    request_t request;
    reply_t reply;

    if (out->length < sizeof(reply)) {
        return 0;
    }
    memset(&reply, 0, sizeof(reply));
    reply.refused = true;
    if (in->length == sizeof(request)) {
        memcpy(&request, in->data, sizeof(request));
        const uint32_t start = duet_time_count();
        reply.refused = !carry_out(&request, &reply);
        reply.counts = duet_time_count() - start;
        reply.tag = request.tag;
    }
    memcpy(out->data, &reply, sizeof(reply));
    return sizeof(reply);
}

duet_rpmsg_link_t *service_start(bool with_bug)
{
    static server_t server;
    duet_rpmsg_link_t *link;

    peek_is_offered = with_bug;
    const duet_rpmsg_status_t status = duet_link_open_arm(&link);
    if (status != DUET_RPMSG_OK) {
        printf("the link to the main processor failed with error %d\n", status);
        return NULL;
    }
    if (!server_start(&server, link, DSP_SERVICE, DUET_RPMSG_ANY, answer)) {
        printf("the service could not be started\n");
        return NULL;
    }
    return link;
}
