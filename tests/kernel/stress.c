/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Threads, timers and a randomly timed interrupt all use the same objects at once. Afterwards
 * nothing may be lost, doubled or damaged.
 */
#include "suite.h"

#define ACTORS     6U
#define ISR        ACTORS
#define INTERRUPTS 8000U
#define BLOCKS     3U
#define PRIORITIES 3U

struct message {
    uint32_t sender;
    uint32_t priority;
    uint32_t serial;
    uint32_t checksum;
};

/* Each actor counts for itself, so the counting needs no lock. */
static struct actor {
    osThreadId_t thread;
    uint32_t generator;
    uint32_t tokens; /* taken less given */
    uint32_t sent;
    uint32_t received;
    uint32_t balance; /* the checksums sent less those received */
    uint32_t latest[ACTORS + 1][PRIORITIES];
    uint32_t *block;
} actors[ACTORS + 1];

static osSemaphoreId_t semaphore;
static osMessageQueueId_t queue;
static osMemoryPoolId_t pool;
static osEventFlagsId_t events;
static osMutexId_t mutex;
static struct actor *volatile in_mutex;
static volatile uint32_t interrupts;

static uint32_t checksum(const struct message *message)
{
    return message->serial * 2654435761U + message->sender * 8 + message->priority;
}

static void send(struct actor *self, uint32_t timeout)
{
    struct message message = {(uint32_t)(self - actors), random_below(&self->generator, PRIORITIES),
                              self->sent + 1, 0};
    message.checksum = checksum(&message);
    if (osMessageQueuePut(queue, &message, (uint8_t)message.priority, timeout) == osOK) {
        self->sent++;
        self->balance += message.checksum;
    }
}

static bool receive(struct actor *self, uint32_t timeout)
{
    struct message message;
    uint8_t priority = 0;
    if (osMessageQueueGet(queue, &message, &priority, timeout) != osOK) {
        return false;
    }
    CHECK_EQ(message.checksum, checksum(&message));
    CHECK_EQ(priority, message.priority);
    CHECK(message.serial > self->latest[message.sender][priority]);
    self->latest[message.sender][priority] = message.serial;
    self->received++;
    self->balance -= message.checksum;
    return true;
}

static void free_block(struct actor *self)
{
    CHECK_EQ(*self->block, self - actors);
    CHECK_EQ(osMemoryPoolFree(pool, self->block), osOK);
    self->block = NULL;
}

static void use_pool(struct actor *self, uint32_t timeout)
{
    if (self->block != NULL) {
        free_block(self);
        return;
    }
    self->block = osMemoryPoolAlloc(pool, timeout);
    if (self->block != NULL) {
        *self->block = (uint32_t)(self - actors);
    }
}

static void use_events(uint32_t flags, uint32_t timeout)
{
    const uint32_t result = osEventFlagsWait(events, flags, osFlagsWaitAll, timeout);
    CHECK(result <= 7 ? (result & flags) == flags
                      : result == (timeout == 0 ? osFlagsErrorResource : osFlagsErrorTimeout));
}

/* What threads and the interrupt handler both do. */
static void use_objects(struct actor *self, uint32_t timeout)
{
    const uint32_t flags = random_below(&self->generator, 7) + 1;
    switch (random_below(&self->generator, 8)) {
    case 0:
        self->tokens += osSemaphoreAcquire(semaphore, timeout) == osOK;
        break;
    case 1:
        self->tokens -= osSemaphoreRelease(semaphore) == osOK;
        break;
    case 2:
        send(self, timeout);
        break;
    case 3:
        receive(self, timeout);
        break;
    case 4:
        use_pool(self, timeout);
        break;
    case 5:
        CHECK(osEventFlagsSet(events, flags) <= 7);
        break;
    case 6:
        use_events(flags, timeout);
        break;
    default:
        osThreadFlagsSet(actors[flags % ACTORS].thread, 1);
        break;
    }
}

static void use_threads(struct actor *self, uint32_t timeout)
{
    osThreadId_t other = actors[random_below(&self->generator, ACTORS)].thread;
    switch (random_below(&self->generator, 5)) {
    case 0:
        osThreadSetPriority(other, (osPriority_t)(30 + random_below(&self->generator, 4)));
        break;
    case 1:
        osThreadResume(other);
        break;
    case 2:
        osThreadYield();
        break;
    case 3:
        osThreadFlagsWait(1, osFlagsWaitAny, timeout);
        break;
    default:
        if (osMutexAcquire(mutex, timeout) == osOK) {
            CHECK(in_mutex == NULL);
            in_mutex = self;
            use_objects(self, timeout);
            in_mutex = NULL;
            CHECK_EQ(osMutexRelease(mutex), osOK);
        }
        break;
    }
}

static void act(void *argument)
{
    struct actor *self = argument;
    while (interrupts < INTERRUPTS) {
        use_objects(self, random_below(&self->generator, 3));
        use_threads(self, random_below(&self->generator, 2));
    }
}

static void interrupt(void)
{
    struct actor *self = &actors[ISR];
    for (uint32_t calls = random_below(&self->generator, 3); calls < 3; calls++) {
        use_objects(self, 0);
    }
    if (++interrupts < INTERRUPTS) {
        alarm_start(1 + random_below(&self->generator, TICK_COUNTS / 100));
    }
}

static void set_all_events(void *unused)
{
    (void)unused;
    osEventFlagsSet(events, 7);
}

static void check_accounts(void)
{
    uint32_t tokens = osSemaphoreGetCount(semaphore);
    uint32_t messages = 0;
    uint32_t balance = 0;
    while (receive(&actors[ISR], 0)) {
    }
    for (struct actor *actor = actors; actor <= &actors[ISR]; actor++) {
        CHECK(actor->sent > 100 && actor->received > 100);
        tokens += actor->tokens;
        messages += actor->sent - actor->received;
        balance += actor->balance;
        if (actor->block != NULL) {
            free_block(actor);
        }
    }
    CHECK_EQ(tokens, 0);
    CHECK_EQ(messages, 0);
    CHECK_EQ(balance, 0);
    CHECK_EQ(osMessageQueueGetSpace(queue), osMessageQueueGetCapacity(queue));
    CHECK_EQ(osMemoryPoolGetSpace(pool), BLOCKS);
    CHECK(osMutexGetOwner(mutex) == NULL);
}

static void nothing_is_lost_under_random_interrupts(void)
{
    osTimerId_t timer = osTimerNew(set_all_events, osTimerPeriodic, NULL, NULL);
    semaphore = osSemaphoreNew(2, 0, NULL);
    queue = osMessageQueueNew(4, sizeof(struct message), NULL);
    pool = osMemoryPoolNew(BLOCKS, sizeof(uint32_t), NULL);
    events = osEventFlagsNew(NULL);
    mutex = osMutexNew(&(osMutexAttr_t){.attr_bits = osMutexPrioInherit});

    osKernelLock();
    for (uint32_t i = 0; i < ACTORS; i++) {
        actors[i].generator = (i + 1) * 2654435761U;
        actors[i].thread = spawn_joinable(act, &actors[i], ABOVE);
    }
    osTimerStart(timer, 1);
    alarm_open(interrupt);
    alarm_start(1);
    osKernelUnlock();
    for (uint32_t i = 0; i < ACTORS; i++) {
        CHECK_EQ(osThreadJoin(actors[i].thread), osOK);
    }
    alarm_close();

    check_accounts();
    CHECK_EQ(osTimerDelete(timer), osOK);
    CHECK_EQ(osSemaphoreDelete(semaphore), osOK);
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
    CHECK_EQ(osMemoryPoolDelete(pool), osOK);
    CHECK_EQ(osEventFlagsDelete(events), osOK);
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

void stress_tests(void)
{
    TEST(nothing_is_lost_under_random_interrupts);
}
