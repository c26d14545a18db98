# SPDX-License-Identifier: Apache-2.0
"""The monitor's protections. mutation/mutate.py describes the format."""

PREFIX = "isolation."

MUTANTS: dict[str, list[tuple[str, ...]]] = {}
MUTANTS["src/monitor/start.c"] = [
    ("lock VECBASE", "privilege.none", " | VECBASE_LOCK"),
    ("set up the MPU", "memory.none", "duet_port_lock_mpu();"),
]
MUTANTS["src/arch/xtensa/secure/mpu.c"] = [
    ("lock the MPU's entries", "privilege.none", " | ENTRY_LOCK"),
    ("set NSWRDIS", "privilege.none", " | MPUCFG_NSWRDIS"),
    ("keep secure code read-only", "faults.service_writes_code.none", "RING0_RX |", "ALL_RWX |"),
    ("keep secure data from running", "faults.service_runs_data.none",
     "RING0_RW | UNCACHED", "ALL_RWX | UNCACHED"),
    ("keep the store read-only", "memory.none", "ALL_R |", "ALL_RW |"),
]
MUTANTS["src/arch/xtensa/debug.inc"] = [
    ("disarm IBREAK", "debug.none", "wsr.ibreakenable \\zero"),
    ("disarm DBREAK", "debug.none", "wsr.dbreakc\\n \\zero"),
]
MUTANTS["src/monitor/entry/monitor.inc"] = [
    ("zero LCOUNT", "privilege.none", "xsr.lcount \\zero", "rsr.lcount \\zero"),
    ("give LCOUNT back", "registers.none", "xsr.lcount \\scratch", "movi \\scratch, 0"),
    ("drop the guest's high lines", "guard.none", "and     \\scratch, \\scratch, \\secure"),
    ("enable secure lines on leaving", "guard.none", "or      \\scratch, \\scratch, \\secure"),
    ("save a declared LCOUNT once", "registers.all", " && !defined(DUET_USES_LOOPS)"),
]
MUTANTS["src/arch/xtensa/context.inc"] = [
    ("zero a declared LCOUNT", "registers.all", "replace_sr SR_LCOUNT, 0,", "save_sr SR_LCOUNT,"),
    ("reset the rounding mode", "registers.all",
     "OPTIONAL_FSR\n    movi    \\scratch, 0\n    wur.fcr \\scratch",
     "OPTIONAL_FSR; movi \\scratch, 0"),
    ("reset ATOMCTL", "registers.all",
     "replace_sr SR_ATOMCTL, ATOMCTL_DEFAULT,", "save_sr SR_ATOMCTL,"),
    ("save the FPU whatever CPENABLE is", "registers.all",
     "cpenable_access xsr,", "cpenable_access rsr,"),
]
MUTANTS["src/monitor/entry/exceptions.S"] = [
    ("bound an SSC's number", "registers.none", "bgeui   a0, DUET_SSC_COUNT, .Lno_ssc"),
    ("refuse ring 1", "privilege.none", "_beqz   a9, duet_ssc_enter",
     "movi a9, 0; _beqz a9, duet_ssc_enter"),
    ("refuse a secure SSC", "faults.service_makes_an_ssc.none",
     "bbci    a8, PS_PNSM_BIT, .Lno_ssc"),
    ("forward into N-World", "registers.none", "addmi   a0, a0, PS_NSM"),
    ("forward only the guest's interrupts", "registers.none",
     "bbci    a0, PS_PNSM_BIT, \\otherwise"),
    ("tell a secure fault", "faults.service_loads.none",
     "bbci    a0, PS_PNSM_BIT, .Lsecure_exception"),
    ("tell a secure double fault", "faults.double_exception.none",
     "bbci    a1, PS_PNSM_BIT, .Lsecure_double"),
]
MUTANTS["src/monitor/entry/sleep.S"] = [
    ("keep EPC1 over a sleep", "registers.none", "wsr.epc1 a10"),
    ("keep EXCCAUSE over a sleep", "registers.none", "wsr.exccause a11"),
]
MUTANTS["src/monitor/entry/ssc.S"] = [
    ("disarm at an SSC", "debug.none", "disarm_guest a9, a10"),
    ("change stacks at an SSC", "privilege.none", "l32i    a1, a10, LENDER_SP"),
    ("give a service the lender's registers", "registers.all", "restore_optional a1, 0, a8"),
    ("enable secure lines in a service", "guard.none", "enable_secure_lines a10, a8, a9"),
    ("scrub after an SSC if need be", "registers.none", "l32i    a5, a4, NEEDS_SCRUB",
     "movi a5, 0"),
    ("look at the canary after an SSC", "faults.service_overflows.none",
     "xor     a6, a6, a7", "movi a6, 0"),
    ("restore optional registers after an SSC", "registers.all", "restore_optional a4, GUEST, a3"),
    ("wipe a0 after an SSC", "registers.none", ".irp n, 0, 4,", ".irp n, 4,"),
    ("wipe a11 after an SSC", "registers.none", "9, 10, 11", "9, 10"),
    ("wipe SAR after an SSC", "registers.none", "ssai    0"),
]
MUTANTS["src/monitor/entry/interrupts.S"] = [
    ("ask for a scrub after a mid interrupt", "sweep.none", "set_flag a1, NEEDS_SCRUB"),
    ("tell the guest's PS from S-World's", "registers.none", "bbsi    a1, PS_PNSM_BIT, 2f"),
    ("give the guest's lines no stack", "stack.none", "bnone   a2, a1, 1f"),
    ("disarm at a mid interrupt", "debug.none", "disarm_guest a2, a1"),
    ("enable secure lines in a handler", "guard.none", "enable_secure_lines a1, a2, a3"),
]
MUTANTS["src/monitor/entry/doorbell.S"] = [
    ("let interrupts into a step", "doorbell.none", "rsil    a3, THREAD_INTLEVEL"),
    ("keep EPC over a step", "doorbell.none",
     "restore_sr SR_EPC(LOWEST_MID_LEVEL), a1, KEPT_EPC, a3"),
    ("run a step on the lender's stack", "stack.none", "l32i    a1, a4, LENDER_SP"),
    ("look at the canary after a step", "faults.step_overflows.none", "set_flag a1, NEEDS_LENDER"),
    ("step only on the guest's time", "doorbell.none", "bbci    a3, PS_PNSM_BIT, .Lpost"),
]
MUTANTS["src/monitor/work.c"] = [
    ("keep threads out of a step", "doorbell.none", "osKernelLock();"),
]
MUTANTS["boards/xtensa/xls-virt/secure/timer.c"] = [
    ("announce the tick", "deadlines.none", "duet_guard_expect(DUET_IRQ_TICK, count);"),
    ("announce the alarm", "deadlines.none", "duet_guard_expect(DUET_IRQ_ALARM, count);"),
    ("announce the spare timer", "deadlines.none", "expect(DUET_IRQ_SPARE_TIMER,", "expect(0,"),
]
MUTANTS["boards/xtensa/xls-virt/secure/guest_reset.c"] = [
    ("reset the console's divisor", "lifecycle.none", "put(CONSOLE_DIVISOR_HIGH, 0);"),
    ("empty the console's receiver", "lifecycle.none",
     "put(CONSOLE_MODEM_CONTROL, CONSOLE_LOOPBACK);\n    put(CONSOLE_DATA, 0);"),
    ("forget the old guest's ring", "lifecycle.none",
     "duet_device_write(XS_DOORBELL + DOORBELL_PENDING, 1);"),
]
MUTANTS["src/monitor/entry/switch.S"] = [
    ("start the guard for the deadline", "deadlines.none", "mov     a0, a3"),
    ("serve what is pending before a resumption", "deadlines.none", "bany    a2, a4, .Lserve"),
    ("start the guard", "guard.none", "board_guard_start a0, a2"),
    ("scrub EPCn", "sweep.none", "wsr.epc\\level \\zero"),
    ("scrub EPSn", "sweep.none", "wsr.eps\\level \\zero"),
    ("scrub EXCSAVEn", "sweep.none", "wsr.excsave\\level \\zero"),
    ("resume in N-World", "registers.none", "or      a2, a2, a3"),
    ("restore the guest's optional registers", "registers.all", "restore_optional a1, GUEST, a2"),
    ("restore the guest's scratch registers", "registers.none",
     "restore_list a1, GUEST, 4, 5, 6, 7, 8, 9, 10, 11"),
    ("restore the guest's a12 to a15", "registers.none", "restore_list a1, GUEST, 12, 13, 14, 15"),
    ("save the guest's a12 to a15 for the lender", "registers.none",
     "save_list a3, GUEST, 12, 13, 14, 15"),
    ("restore the guest's a0", "registers.none", "GUEST, 0, 2, 3, 1", "GUEST, 2, 3, 1"),
    ("disarm at an exception", "debug.none", "disarm_guest a6, a1"),
    ("reset optional registers between handlers", "sweep.all", "reset_optional a3"),
    ("stop ICOUNT", "debug.none", "wsr.icountlevel \\scratch"),
    ("restore the lender's optional registers", "registers.all", "restore_optional a1, 0, a3"),
]
MUTANTS["src/monitor/entry/high_levels.S"] = [
    ("take the core from a guest that masks", "guard.none", "bany    a2, a3, .Lheld_back"),
    ("sample for the deadline", "deadlines.none", "blt     a2, a3, .Lnot_routine"),
    ("restart the guard after a sample", "guard.none", "board_guard_start \\span, \\scratch"),
    ("divert what the NMI has hit", "sweep.none", "bbsi    a1, PS_EXCM_BIT, 1f"),
    ("ask for a scrub after a stray", "sweep.none", "set_flag a1, NEEDS_SCRUB"),
    ("silence a high interrupt", "sweep.none", "wsr.intenable a2"),
    ("silence a single step", "sweep.none", "wsr.icountlevel a2"),
    ("silence a breakpoint", "debug.none", "disarm_breakpoints a2"),
    ("divert the kernel vector", "sweep.none", "beq     a2, a1, .Lunbegun", "beq a2, a1, .Lstay"),
    ("divert the user vector", "sweep.none", "duet_forward_user, .Lunbegun",
     "duet_forward_user, .Lstay"),
    ("divert forwarding", "sweep.none", "load_address a1, duet_forward_broken_off", "mov a1, a2"),
    ("divert an SSC's exit", "sweep.none", "duet_ssc_exit_slowly, .Lgo_to_a1",
     "duet_ssc_exit_slowly, .Lstay"),
    ("divert a resumption", "sweep.none", "load_address a1, duet_leave_broken_off", "mov a1, a2"),
    ("divert a resumption to its very end", "sweep.none", "if_pc   bgeu, duet_resume_end,",
     "movi a1, duet_resume_end - 6; bgeu a2, a1,"),
]
MUTANTS["src/monitor/entry/wipe.S"] = [
    ("wipe the other windows", "lifecycle.none", "movi    a\\n, 0"),
    ("wipe the breakpoints' addresses", "lifecycle.none",
     "wipe_each XCHAL_NUM_IBREAK, SR_IBREAKA0"),
    ("wipe MISC", "lifecycle.none", "wipe_each XCHAL_NUM_MISC_REGS, SR_MISC0"),
    ("wipe the timers", "lifecycle.none", "wipe_each XCHAL_NUM_TIMERS, SR_CCOMPARE0"),
    ("reset DEBUGCAUSE", "lifecycle.none", "    reset_debugcause\n"),
    ("wipe CCOUNT", "lifecycle.none", "wsr.ccount a2"),
    ("wipe the FPU", "lifecycle.none", "wfrd    f\\n, a2, a2"),
    ("wipe custom state", "lifecycle.none", "board_wipe_custom_state a2"),
]
MUTANTS["src/monitor/exception.c"] = [
    ("keep refused accesses from the guest", "memory.none", "is_fatal(cause, address) ||",
     "is_fatal(0, address) ||"),
    ("count a task's reach for secure memory", "memory.none",
     "duet_address_is_secure(address)", "address == 0"),
    ("wipe after a slow SSC", "registers.none", "*a = 0;"),
]
MUTANTS["src/monitor/vectors.c"] = [
    ("check the interrupt vector", "privilege.none", "!is_guest_code(interrupt) || "),
    ("check the exception vector", "privilege.none", " || !is_guest_code(exception)"),
    ("take only code that looks like a vector", "privilege.none", "|| follows_padding)",
     "|| follows_padding || true)"),
    ("forget the interrupt vector", "privilege.none",
     "duet_monitor.kernel_interrupt_vector = kernel_exception_vector;\n"
     "    duet_monitor.user_interrupt_vector = user_exception_vector;"),
    ("forget the exception vector", "privilege.none",
     "kernel_exception_vector = usual_vector(KERNEL_OFFSET);\n"
     "    user_exception_vector =", "(void)"),
]
MUTANTS["src/monitor/call_ns.c"] = [
    ("check the lender's stack", "faults.lender_has_no_room.none", "stack(ENTER_FRAME)",
     "stack(0)"),
    ("admit one lender", "lifecycle.none", "if (duet_lender)", "if (false)"),
    ("lend only from a thread", "lifecycle.none",
     "!duet_port_is_thread(duet_port_ps())", "false"),
]
MUTANTS["src/monitor/lender.c"] = [
    ("look at the lender's canary", "faults.service_overflows.none",
     "*canary == (uintptr_t)canary && "),
    ("ask for a scrub after a thread switch", "sweep.none",
     "duet_monitor.needs_scrub = true;\n    duet_monitor_silence", "duet_monitor_silence"),
    ("spare other threads the guest's lines", "stack.none", "duet_monitor_silence();"),
    ("report another thread's overflow", "faults.thread_overflows.none",
     "context != duet_lender || "),
]
MUTANTS["src/monitor/guard.c"] = [
    ("allow for the monitor's own paths", "guard.all", "OVERHEAD = 1000", "OVERHEAD = 200"),
    ("allow the guest its eighth", "guard.none", "bound / 8", "bound / 8 - 16"),
    ("end the grace period", "guard.none", "masked_for < grace", "grace"),
    ("start the guard for a service's deadline", "deadlines.none", "duet_guard_start(span);"),
    ("look at every line's deadline", "deadlines.none", "each != start;", "false;"),
    ("suspect only a guest that held a line back", "deadlines.none", "held_back && guest_is",
     "(held_back || true) && guest_is"),
    ("acquit a guest that has unmasked", "deadlines.none", "instructions || "),
    ("acquit a guest that has taken an interrupt", "deadlines.none",
     "SR_READ(SR_EPC(TOP_LEVEL))", "0"),
]
MUTANTS["src/monitor/verify.c"] = [
    ("heed the application's check", "lifecycle.none", "!refusal && verify", "refusal && verify"),
]
MUTANTS["src/monitor/lifecycle.c"] = [
    ("act on a violation", "guard.none", "duet_settings.on_violation != DUET_GUEST_CONTINUE",
     "false"),
    ("stop a guest that is in a call", "lifecycle.none", "duet_lender_summon();"),
    ("clear pending interrupts", "lifecycle.none", "UINT32_MAX)", "LOW_LINES)"),
    ("disable the old guest's lines", "lifecycle.none",
     "SR_WRITE(SR_INTENABLE, duet_cpu.enabled);"),
    ("reset the guest's peripherals", "lifecycle.none", "duet_board_guest_reset();"),
    ("tell services of the end", "lifecycle.none", "announce(DUET_GUEST_ENDED);"),
    ("wipe the saved registers", "lifecycle.none",
     "memset(&duet_monitor.guest, 0, sizeof duet_monitor.guest);"),
    ("wipe the saved LCOUNT", "lifecycle.none", "duet_monitor.guest_lcount = 0;"),
    ("back off", "lifecycle.none", "duet_backoff_begin();"),
    ("restart preemptibly", "lifecycle.none",
     "START_NOT_WANTED;\n        duet_port_unlock_thread();", "START_NOT_WANTED;"),
]
MUTANTS["src/monitor/image.c"] = [
    ("wipe the guest's RAM", "lifecycle.none", "ram + DUET_GUEST_RAM_SIZE", "ram + 0x40000"),
]
MUTANTS["src/monitor/buffer.c"] = [
    ("refuse a bad buffer", "buffers.none", "return DUET_ERROR_DENIED;"),
    ("refuse to write the store", "buffers.none", "{base, size, false}", "{base, size, true}"),
    ("check a copy out as a write", "buffers.none", "size, writing)", "size, 0)"),
]
MUTANTS["src/monitor/range.h"] = [
    ("check a range without wrapping", "buffers.none", "size <= length && "),
]
MUTANTS["include/duet/ssc.h"] = [
    ("make room in a windowed veneer", "privilege.none",
     "mov a12, a0; mov a13, a7; mov a7, a8; syscall; mov a0, a12; mov a7, a13",
     "wsr.excsave1 a0; syscall; rsr.excsave1 a0"),
]
