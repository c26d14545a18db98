# SPDX-License-Identifier: Apache-2.0
"""The protections of coprocessor state, for tests/isolation/mutation/mutate.py."""

PREFIX = "coprocessors."

MUTANTS = {
    "src/arch/xtensa/coprocessor_switch.S": [
        ("close the last holder's CPENABLE", "single", "s32i    a5, a3, KEPT_CPENABLE"),
        ("store the resident state", "single", "all_coprocessors store, a3"),
        ("load the new state", "single", "all_coprocessors load, a2"),
        ("align the save area", "single", "find_area a3, a3"),
        ("refuse a guest handler's trap", "guest_handler",
         "bbsi    a1, PS_UM_BIT, .Lthread", "j .Lthread"),
        ("give the guest's thread its PS back", "windowed",
         "restore_sr SR_PS, a1, COPROCESSORS_SPARE_PS, a2", "movi a2, PS_EXCM; wsr.ps a2"),
    ],
    "src/arch/xtensa/context.inc": [
        ("close CPENABLE for a handler", "single_handler",
         "cpenable_access xsr,", "cpenable_access rsr,"),
        ("restore CPENABLE", "worlds",
         "l32i    \\scratch, \\base, .Lat + OPTIONAL_CPENABLE",
         "rsr.cpenable \\scratch"),
        ("no frame has CPENABLE open", "worlds", ".if \\at == 0 &&", ".if 0 &&"),
        ("zero tie state for a handler", "single", "then_zero=!\\switching", "then_zero=0"),
        ("restore tie state", "worlds", "move_tie_state load, \\base, .Lat, \\scratch"),
        ("end a claim on entry", "single", "clrex\n    getex ", "getex "),
        ("end a claim on return", "worlds", "getex   \\scratch\n    clrex", "getex \\scratch"),
        ("keep the result of an exclusive store", "single",
         "getex   \\scratch\n    clrex", "clrex"),
    ],
    "src/arch/xtensa/coprocessor_steps.inc": [
        ("the trap keeps its temporaries", "single",
         "5 + XCHAL_SA_NUM_ATMPS", "4 + XCHAL_SA_NUM_ATMPS"),
        ("a long service has its own state", "worlds", "movnez  a2, a3, a3"),
    ],
    "src/arch/xtensa/coprocessor.c": [
        ("close CPENABLE when the state changes", "worlds",
         "dismiss_holder();\n    duet_cpu", "duet_cpu"),
    ],
    "src/kernel/objects/thread.c": [
        ("forget an owner that ends", "single", "duet_port_context_end(&thread->context);"),
    ],
    "src/monitor/entry/coprocessors.S": [
        ("refuse a secure handler's trap", "secure_handler",
         "bltui   a0, LOWEST_MID_LEVEL, .Lthread", "j .Lthread"),
        ("give the guest its state back", "worlds", "set_flag a2, COPROCESSORS_TAKEN"),
        ("give the guest its EXCCAUSE back", "worlds",
         "restore_sr SR_EXCCAUSE, a2, GUEST_EXCCAUSE, a3"),
        ("give the guest its EPC1 back", "worlds", "xsr.epc1 a3", "rsr.epc1 a3"),
        ("load a new guest's zeros", "wipe", "set_flag a1, COPROCESSORS_TAKEN"),
        ("zero the guest's saved state", "wipe", "1:  s32i    a2, a3, 0", "1:"),
        ("call the board's wipe", "wipe", "board_wipe_custom_state a2"),
    ],
    "src/services/long/secure/switch.S": [
        ("tie state outlasts a yield", "worlds", "restore_optional a1, 0, a4"),
    ],
    "src/monitor/entry/ssc.S": [
        ("return them after a service", "worlds", "bnez    a3, .Lreturn_coprocessors"),
        ("scrub the trap's EXCSAVE2", "worlds", "wsr.excsave2 a2"),
        ("scrub the trap's EPC", "worlds", "wsr     a2, SR_EPC(TOP_LEVEL)"),
    ],
    "src/monitor/entry/switch.S": [
        ("return them before resuming", "worlds",
         "l32i    a3, a1, COPROCESSORS_TAKEN", "movi a3, 0"),
    ],
    "src/monitor/entry/wipe.S": [
        ("wipe undeclared coprocessors", "wipe_undeclared", "all_coprocessors load, a3, step=0"),
        ("wipe undeclared tie state", "wipe_undeclared",
         "xchal_ncp_load a4, a5, a6, a7, a8, select=.Lown_state"),
    ],
}
