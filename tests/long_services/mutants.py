# SPDX-License-Identifier: Apache-2.0
"""The protections of long services, for tests/isolation/mutation/mutate.py."""

PREFIX = "long_services."

MUTANTS = {
    "src/services/long/secure/runner.c": [
        ("not parked with a mutex", "interrupts",
         "(duet_thread_holds_lock && duet_thread_holds_lock())", "false"),
        ("not parked while held", "tee", "runner.holds || "),
        ("not parked while masked", "tee", "!duet_port_is_thread(duet_port_ps()) ||"),
        ("a parked service ends with the guest", "restart",
         "duet_runner_run(runner.call, false, &result);", "(void)result;"),
        ("the stack is wiped", "restart", "memset(duet_long_stack, 0, sizeof duet_long_stack);"),
        ("the stack is checked", "overflow", "duet_lender_check_stack(PARKED_FRAMES);"),
    ],
    "src/services/long/secure/switch.S": [
        ("optional registers outlast parking", "interrupts", "restore_optional a1, 0, a2"),
    ],
    "src/services/long/secure/tickets.c": [
        ("a ticket must be outstanding", "restart",
         "tickets[index].state == FREE ? DUET_ERROR_PARAMETER : "),
        ("tickets end with the guest", "restart", "tickets[index] = (struct ticket){FREE};"),
        ("a call without a ticket keeps the core", "threads", "index < TICKETS && !(", "!("),
    ],
}
