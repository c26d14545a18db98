/* SPDX-License-Identifier: Apache-2.0 */
/* N-World: an RTOS with three threads and its own tick. It does its job, and then goes too far. */
#include <inttypes.h>
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/board.h>

#include "motor.h"

static volatile uint32_t primes;

/* Keeps the core busy, so that every period of the control loop has to take it from N-World. */
static void count_primes(void *argument)
{
    (void)argument;
    for (uint32_t n = 2;; n++) {
        uint32_t divisor = 2;

        while (divisor * divisor <= n && n % divisor) {
            divisor++;
        }
        primes += divisor * divisor > n;
    }
}

static void display(void *argument)
{
    (void)argument;
    for (uint32_t tick = 100;; tick += 100) {
        osDelayUntil(tick);
        printf("tick %" PRIu32 ": motor at %" PRId32 " rpm, %" PRIu32 " primes found\n",
               osKernelGetTickCount(), motor_speed(), primes);
    }
}

static void request(int32_t rpm)
{
    printf("asking S-World for %" PRId32 " rpm: %s\n", rpm,
           motor_request(rpm) == DUET_OK ? "accepted" : "refused");
}

static void operate(void *argument)
{
    const volatile uint32_t *secure = (const volatile uint32_t *)DUET_RAM_BASE;

    (void)argument;
    request(3000);
    osDelay(150);
    request(9000);
    osDelay(200);
    printf("reading secure memory at %p\n", (const void *)secure);
    printf("it holds %#" PRIx32 "\n", *secure);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(count_primes, NULL, &(osThreadAttr_t){.name = "primes", .priority = osPriorityLow});
    osThreadNew(display, NULL, &(osThreadAttr_t){.name = "display"});
    osThreadNew(operate, NULL, &(osThreadAttr_t){.name = "operator", .priority = osPriorityHigh});
    return osKernelStart();
}
