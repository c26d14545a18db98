# SPDX-License-Identifier: Apache-2.0
"""What the runner shows after a fault or a panic, and what duet-decode makes of a saved log."""

import random
import re
import struct

from duet_tools.debug.program import Program
from duet_tools.debug.reports import Decoder
from duet_tools.run import runner
from rig import IMAGES, WORLDS, MistakeTest, frame, tool
from support import execute

CALLERS = (frame("outer", "outer"), frame("worker", "worker"))
LANDMARKS_IN_IMAGE = 36


class FaultTest(MistakeTest):
    def test_each_world_tells_thread_cause_registers_and_callers(self):
        for world, name in WORLDS.items():
            with self.subTest(world):
                output = self.make(world, "unaligned")
                self.assert_lines(
                    output, 'fault in thread "worker": unaligned access',
                    f'{name}, in thread "worker"', "a15=", frame("unaligned", "unaligned"),
                    *CALLERS, "hint: .*memcpy",
                )
                self.assertNotIn("#3", output)
                self.assertNotIn("guess", output)

    def test_registers_are_those_of_the_fault(self):
        for world in WORLDS:
            with self.subTest(world):
                found = dict(re.findall(r" a(\d+)=(\w{8})", self.make(world, "marked_registers")))
                self.assertEqual([int(found[str(n)], 16) for n in range(2, 16)],
                                 list(range(0x102, 0x110)))

    def test_panic_shows_its_caller(self):
        for world in WORLDS:
            with self.subTest(world):
                self.assert_lines(self.make(world, "panic"), "out of luck", 'thread "worker"',
                                  frame("panic", "panic"), *CALLERS)

    def test_call_through_null_shows_its_caller(self):
        for world in WORLDS:
            with self.subTest(world):
                self.assert_lines(
                    self.make(world, "null_call"), 'thread "worker"', "#0 0x00000000",
                    frame("null_call", "null call"), *CALLERS, "hint: a call through a null",
                )

    def test_unoptimised_code_unwinds_by_its_frame_pointers(self):
        for world in ("secure", "guest"):
            output = self.make(world, "null_store", variant="_O0")
            self.assert_lines(output, frame("null_store", "null store"), *CALLERS)
            self.assertNotIn("guess", output)

    def test_fault_in_the_c_library_leads_back_to_the_application(self):
        self.assert_lines(self.make("secure", "library_fault"), frame("library_fault", "library"),
                          *CALLERS)

    def test_fault_in_a_handler_or_a_service_is_told_as_that(self):
        self.assert_lines(self.make("secure", "handler_fault"), "in a handler that interrupted",
                          frame("null_store", "null store"), frame("faulty_handler", "handler"))
        self.assert_lines(self.make("guest", "service_fault"), r"^\[S\] +S-World",
                          frame("crash_service", "crash"), "duet_ssc_enter")

    def test_common_faults_get_their_hints(self):
        for world, mistake, hint in (
            ("secure", "null_store", "a null pointer was used"),
            ("guest", "null_store", "a null pointer was used"),
            ("single", "divide", "divided by zero"),
            ("single", "trap", "`break` instruction"),
            ("secure", "trap", "`break` instruction"),
            ("secure", "write_constant", "string literal"),
            ("secure", "overrun", "local array that is too short"),
            ("secure", "veneer", "only a guest can"),
            ("secure", "handler_overflow", "DUET_ISR_STACK_SIZE"),
            ("guest", "secure_memory", "the address is secure"),
            ("guest", "coprocessor", "REGISTERS"),
        ):
            with self.subTest(world=world, mistake=mistake):
                self.assert_lines(self.make(world, mistake), f"hint: .*{hint}")


class OverflowTest(MistakeTest):
    def test_overflow_is_named_with_its_thread_and_no_neighbour(self):
        for world in WORLDS:
            for mistake in ("too_deep", "endless", "endless_sparse"):
                with self.subTest(world=world, mistake=mistake):
                    output = self.make(world, mistake)
                    self.assert_lines(output, "stack overflow", 'thread "worker"',
                                      frame("dig", "dig") + ".*more like it", "hint: .*stack_size")

    def test_overflow_of_the_applications_own_stack_is_named(self):
        for world in WORLDS:
            with self.subTest(world):
                self.assertIn('stack overflow in thread "static"', self.make(world, "own_stack"))


class DiscretionTest(MistakeTest):
    def test_secure_report_stays_off_the_guests_console(self):
        for world, mistake in (("guest", "service_fault"), ("secure", "panic")):
            output = self.make(world, mistake)
            self.assertIn("S-World", output)
            self.assertNotIn("[N]", output)

    def test_reports_can_be_built_out(self):
        quiet = IMAGES / "debug_quiet.elf"
        for world, mistake, code in (
            ("secure", "null_store", 70), ("secure", "panic", 70), ("secure", "too_deep", 70),
            ("guest", "null_store", 1),
        ):
            result = tool("duet-run", quiet, *self.arguments(world, mistake)[1:])
            self.assertEqual(result, (code, f"duet-run: the firmware exited with {code}\n"))
        self.assertNotIn("duet_wreck_print", Program(quiet).addresses)

    def test_landmarks_of_a_hostile_guest_show_nothing_secure_and_do_no_harm(self):
        secure = Program(IMAGES / "debug_secure.elf").addresses
        image = bytearray((IMAGES / "debug_guest.img").read_bytes())
        version, start = struct.unpack_from("<2I", image, LANDMARKS_IN_IMAGE)
        self.assertEqual(version.to_bytes(4, "little"), b"LMK1")
        for running, threads in (
            (secure["duet_cpu"], secure["duet_threads"]), (0x63000000, 0x70000000),
            (0x6007FFFF, 0x6007FFFD),
        ):
            struct.pack_into("<3I", image, LANDMARKS_IN_IMAGE + 8, 0xFFFFFFFF, running, threads)
            (self.scratch / "hostile.img").write_bytes(image)
            code, output = tool("duet-run", *self.arguments("guest", "null_store"),
                                "--guest", self.scratch / "hostile.img")
            self.assertEqual(code, 1, output)
            self.assert_lines(output, "guest stopped", "N-World, in a thread without a name")


class SavedLogTest(MistakeTest):
    def raw_log(self, choice):
        """What a terminal on the secure UART would have saved: no runner is involved."""
        return execute([
            runner.xls_emulator(), "-nodefaults", "-display", "none", "-M", "xls-virt", "-icount",
            "shift=3", "-serial", "stdio", "-kernel", IMAGES / "debug_secure.elf",
        ], input=f"{choice}\n").stdout

    def test_log_is_decoded_as_a_run_is_whatever_the_terminal_adds(self):
        raw = self.raw_log("null_call")
        self.assertNotIn("mistakes.c", raw)
        stamped = "".join(f"[12:00:01.5] {each}\r\n" for each in raw.splitlines())
        for log in (raw, stamped):
            code, output = tool("duet-decode", IMAGES / "debug_secure.elf", self.write("log", log))
            self.assertEqual(code, 0)
            self.assert_lines(output, frame("null_call", "null call"), *CALLERS, "null pointer")

    def test_data_on_the_stack_is_not_printed(self):
        raw = self.raw_log("null_store")
        self.assertIn("stack at", raw)
        self.assertNotIn("c0ffee42", raw[raw.index("stack at"):])

    def test_log_of_another_build_is_not_misread(self):
        _, output = tool("duet-decode", IMAGES / "debug_secure_O0.elf", input=self.raw_log("panic"))
        self.assert_lines(output, "stack at", "not from this build of debug_secure_O0.elf")
        self.assertNotIn("#0", output)

    def test_missing_files_are_named(self):
        self.assertEqual(tool("duet-decode", "absent.elf", input="")[0], 1)
        _, output = tool("duet-decode", IMAGES / "debug_secure.elf", "absent.log")
        self.assertIn("absent.log", output)

    def test_damaged_reports_never_stop_the_decoder(self):
        lines = self.raw_log("null_call").splitlines()
        decoder, chance = Decoder([Program(IMAGES / "debug_secure.elf")]), random.Random(1)
        for _ in range(200):
            for text in lines:
                at = chance.randrange(len(text))
                damaged = text[:at] + chance.choice("0f4 =") + text[at + 1:]
                self.assertTrue(list(decoder.feed(damaged)))
