/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

#include <duet/system.h>

enum {
    PARAMETERS = DUET_GUEST_STORE_BASE + 0x10000
};

static osThreadId_t worker;
static struct state junk[2];

DUET_SSC(visit, SSC_VISIT);
DUET_SSC(switch_and_visit, SSC_SWITCH);
DUET_SSC(nothing, SSC_NOTHING);

DUET_SERVICE(visit)
{
    witness_visit(&in_service, NULL);
    return SERVED;
}

DUET_SERVICE(switch_and_visit)
{
    wake_worker();
    witness_visit(&in_service, NULL);
    return SERVED;
}

DUET_SERVICE(nothing)
{
    return SERVED;
}

uint32_t parameter(uint32_t index, uint32_t otherwise)
{
    const uint32_t *words = (const uint32_t *)PARAMETERS;

    return words[0] != UINT32_MAX && index < words[0] ? words[1 + index] : otherwise;
}

void configure(duet_guest_config_t config)
{
    config.quiet = true;
    CHECK_EQ(duet_guest_configure(&config), DUET_OK);
}

duet_guest_info_t inspect(void)
{
    duet_guest_info_t info;

    duet_guest_inspect(&info);
    return info;
}

void start_guest(void)
{
    int outcome;

    duet_guest_restart();
    do {
        outcome = play();
    } while (outcome == DUET_NS_RECALLED);
    CHECK_EQ(outcome, DUET_NS_IDLE);
}

void boot(void)
{
    start_guest();
    CHECK_EQ(set_vectors(guest_on_interrupt, guest_on_exception), DUET_OK);
}

int32_t set_vectors(const void *interrupt, const void *exception)
{
    prepare_ssc(DUET_SSC_SET_VECTORS);
    guest_before.a[3] = ADDRESS(interrupt);
    guest_before.a[4] = ADDRESS(exception);
    CHECK_EQ(play(), DUET_NS_IDLE);
    return (int32_t)guest_after.a[2];
}

/* Two sets take turns, so that what the monitor saved last time is never right by chance. */
void prepare(const void *routine)
{
    static uint32_t turn;

    guest_before = junk[turn++ % 2];
    guest_before.special[EPC1] = ADDRESS(routine);
    guest_before.special[INTENABLE] = SR_READ(SR_INTENABLE) & ~(uint32_t)XCHAL_INTLEVEL1_MASK;
    guest_after.ending = 0;
}

void prepare_ssc(uint32_t number)
{
    prepare(guest_syscall);
    guest_before.a[2] = number;
}

int play(void)
{
    return witness_visit(&in_lender, duet_call_ns);
}

/* How a core refuses such a fetch is unknown, but it is one of these, and always the same. */
static uint32_t secure_fetch_cause(uint32_t found)
{
    static const uint32_t plausible = 1 << 2 | 1 << 12 | 1 << 14 | 1 << 18;
    static uint32_t cause;

    if (!cause) {
        cause = found < 32 && (plausible >> found) & 1 ? found : CAUSE_FETCH;
    }
    return cause;
}

bool check_crash(uint32_t cause, uint32_t pc, uint32_t address)
{
    bool good = CHECK_EQ(play(), DUET_NS_CRASHED);
    duet_guest_info_t guest = inspect();

    if (cause == CAUSE_FETCH && duet_address_is_secure(address)) {
        cause = secure_fetch_cause(guest.last_end.cause);
    }
    good = good && CHECK(!guest.running) && CHECK_EQ(guest.last_end.cause, cause) &&
           CHECK_EQ(guest.last_end.pc, pc) && CHECK_EQ(guest.last_end.address, address);
    good &= CHECK_EQ(guest_after.ending, 0);
    good &= witness_check_all();
    boot();
    return good;
}

void wake_worker(void)
{
    osThreadFlagsSet(worker, 1);
}

static void work(void *argument)
{
    (void)argument;
    for (;;) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        witness_visit(&in_worker, NULL);
    }
}

static void lend(void *argument)
{
    (void)argument;
    duet_irq_disable(DUET_IRQ_TICK);
    configure((duet_guest_config_t){.guard_bound = NO_GUARD});
    boot();
    run_tests();
    duet_exit(check_finish());
}

int main(void)
{
    for (uint32_t i = 0; i < COUNT(junk); i++) {
        state_fill(&junk[i], i ? 0x9e57a4c2 : 0x71a8532d);
        junk[i].special[FCR] = i ? 1 : 3; /* both round down */
        junk[i].special[CPENABLE] = i ? 0 : 0x55 * XCHAL_HAVE_CP;
        junk[i].special[WINDOWBASE] = i ? 2 : FRAMES - 1;
        junk[i].special[PS] = i ? PS_UM : 0;
    }
    witness_init();
    timers_init();
    osKernelInitialize();
    worker =
        osThreadNew(work, NULL, &(osThreadAttr_t){.name = "worker", .priority = osPriorityHigh});
    osThreadNew(lend, NULL, &(osThreadAttr_t){.name = "lender", .stack_size = 4096});
    return osKernelStart();
}
