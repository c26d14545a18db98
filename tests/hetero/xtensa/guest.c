/* SPDX-License-Identifier: Apache-2.0 */
/* XN in every test: the example's, with the services of commands.h. */
#include <duet/system.h>
#include <string.h>

#include "commands.h"
#include "echo.h"
#include "service.h"

static duet_rpmsg_link_t *link;
static volatile bool storming;
static duet_rpmsg_endpoint_t passing;
static duet_rpmsg_buffer_t hoard[DUET_LINK_ARM_BUFFERS];
static volatile uint32_t hoarded;
static volatile bool hoarding;

static void storm(void *argument)
{
    (void)argument;
    while (storming) {
        link->config->kick(link, 0);
    }
}

static void on_hoard(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    if (hoarding) {
        hoard[hoarded++] = duet_rpmsg_hold(message);
    }
}

static void await_signal(uint32_t value)
{
    const volatile uint32_t *signal = (uint32_t *)((uintptr_t)link->config->memory + SIGNAL_OFFSET);

    while (*signal < value) {
        osDelay(1);
    }
}

static void release_on_signal(void *argument)
{
    (void)argument;
    await_signal(1);
    duet_rpmsg_release(link, &hoard[0]);
    await_signal(2);
    hoarding = false;
    for (uint32_t i = 1; i < hoarded; ++i) {
        duet_rpmsg_release(link, &hoard[i]);
    }
}

static bool carry_out(command_t command)
{
    switch (command.code) {
    case COMMAND_WRITE:
        *(volatile uint32_t *)command.argument = 1;
        return true;
    case COMMAND_STORM:
        storming = command.argument != 0;
        return !storming ||
               osThreadNew(storm, NULL, &(osThreadAttr_t){.priority = osPriorityLow}) != NULL;
    case COMMAND_ANNOUNCE:
        return duet_rpmsg_open(&passing, link, WITHDRAWN_SERVICE, DUET_RPMSG_ANY, on_hoard, NULL) ==
               DUET_RPMSG_OK;
    case COMMAND_WITHDRAW:
        return duet_rpmsg_close(&passing) == DUET_RPMSG_OK;
    case COMMAND_RELEASE_ON_SIGNAL:
        hoarding = true;
        return osThreadNew(release_on_signal, NULL, NULL) != NULL;
    default:
        return false;
    }
}

static size_t answer_command(const duet_rpmsg_buffer_t *request, const duet_rpmsg_buffer_t *reply)
{
    command_t command;

    memcpy(&command, request->data, sizeof(command));
    if (!carry_out(command)) {
        duet_exit(1);
    }
    return echo_answer(request, reply);
}

int main(void)
{
    static server_t commands;
    static duet_rpmsg_endpoint_t hoarder;

    osKernelInitialize();
    link = service_start(true);
    if (link != NULL && echo_start(link) &&
        server_start(&commands, link, COMMAND_SERVICE, COMMAND_ADDRESS, answer_command) &&
        duet_rpmsg_open(&hoarder, link, NULL, HOARD_ADDRESS, on_hoard, NULL) == DUET_RPMSG_OK) {
        osKernelStart();
    }
    return 1;
}
