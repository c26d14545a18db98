"""The commands of 0.1.0, with each of their options and exit codes.

DUET is the source tree to try, and PRODUCT is where this folder has been built with it.
"""

import json
import os
import socket
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
DUET = Path(os.environ["DUET"])
PRODUCT = Path(os.environ["PRODUCT"])

HOST = PRODUCT / "foreign/host.elf"
SEVEN = (HOST, "--guest", PRODUCT / "foreign/seven.img")
TRACED = PRODUCT / "meter/meter_tuned.elf"
COMMANDS = ("duet-run", "duet-image", "duet-trace", "duet-check-registers")

# What the manual has applications and boards refer to, below the SDK's folder.
PATHS = """
    CMakeLists.txt cmake/DuetConfig.cmake cmake/DuetArm.cmake cmake/xtensa.cmake
    examples/hello/CMakeLists.txt include/cmsis_os2.h linux/driver linux/a53-virt.dts
    boards/xls-virt/core-isa.h boards/xls-virt/duet_board.h boards/xls-virt/duet_links.h
    boards/sample_controller/core-isa.h boards/de212/core-isa.h boards/sim/board.cmake
    boards/arm-common/include/duet/arm.h boards/mps2-an505/memory_map.h
    boards/a53-virt/memory_map.h src/arch/xtensa/core_timer.c src/rpmsg/sources.cmake
    src/rpmsg/port/xtensa src/rpmsg/port/cortex-m src/rpmsg/port/aarch64 src/rpmsg/port/host
""".split()


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, *command, status=0, **variables):
        """Return the output. The make that runs the tests must not steer another one."""
        environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
        result = subprocess.run(
            [str(word) for word in command], cwd=self.scratch, env={**environment, **variables},
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=600, check=False,
        )
        self.assertEqual(result.returncode, status, result.stdout[-4000:])
        return result.stdout

    def tool(self, name, *arguments, **options):
        return self.call(DUET / "tools" / name, *arguments, **options)


class Run(CommandTest):
    def run_firmware(self, *arguments, **options):
        return self.tool("duet-run", *arguments, **options)

    def test_options(self):
        output = self.run_firmware(
            *SEVEN, "--board", "xls-virt", "--timeout", "180", "--icount-shift", "4",
            "--machine-option", "secure-window=on", "--seed", "0x10", "--trace", "log",
            "--expect", "comparisons", "--reject", "panic", "--expect-exit", "7",
        )
        self.assertIn("[S] 0 comparisons\n", output)
        self.assertIn("60000020", (self.scratch / "log").read_text())
        self.assertRegex(self.run_firmware("--version"), r"^duet-run \d+\.\d+\.\d+\n$")

    def test_exit_codes(self):
        self.run_firmware(*SEVEN, status=7)
        self.run_firmware(*SEVEN, "--expect-exit", "8", status=1)
        self.run_firmware(*SEVEN, "--expect-exit", "7", "--expect", "never said", status=1)
        self.run_firmware(*SEVEN, "--expect-exit", "7", "--reject", "comparisons", status=1)
        self.run_firmware("absent.elf", status=125)

    def test_it_waits_for_a_debugger_until_the_time_limit(self):
        with socket.create_server(("127.0.0.1", 0)) as unused:
            port = unused.getsockname()[1]
        self.run_firmware(*SEVEN, "--gdb", port, "--timeout", "1", status=124)

    def test_a_stock_core_has_its_own_label(self):
        output = self.run_firmware(PRODUCT / "single/logger_de212.elf", "--board", "de212")
        self.assertIn("[single] mean of", output)

    def test_main_processor(self):
        arm = PRODUCT / "arm/mps2-an505"
        self.run_firmware(
            HOST, "--guest", HERE / "images/doubler_guest.img", "--arm-tee", "--timeout", "180",
            "--arm-secure", arm / "as_tee.elf", "--arm-normal", arm / "an_mps2-an505.elf",
            "--arm-trace", "log", "--start-first", "arm", "--expect", r"^\[AS\] a TEE",
        )
        self.assertGreater((self.scratch / "log").stat().st_size, 0)
        self.assertRegex(self.run_firmware("--help"), r"--start-first \{arm,xtensa\b")
        self.assertIn("needs --arm-secure", self.run_firmware(HOST, "--linux", "x", status=125))

    def test_the_environment_names_the_emulator(self):
        self.assertIn("/absent", self.run_firmware(*SEVEN, status=125, DUET_QEMU="/absent"))


class Tools(CommandTest):
    def test_image(self):
        self.tool("duet-image", PRODUCT / "foreign/seven", "plain.img")
        self.tool("duet-run", HOST, "--guest", "plain.img", status=7)
        for version, status in (("1.2.0+9", 7), ("1.1.9", 3)):
            self.tool(
                "duet-image", PRODUCT / "foreign/seven", "signed.img", "--image-version", version,
                "--key", PRODUCT / "duet/development-key.pem",
            )
            self.tool(
                "duet-run", PRODUCT / "vault/vault.elf", "--guest", "signed.img", status=status
            )
        self.tool("duet-image", "absent.elf", "none.img", status=1)

    def test_check_registers(self):
        every = "loops,mac16,booleans,scompare1,threadptr,fpu"
        self.tool("duet-check-registers", "--declared", every, TRACED)
        self.tool("duet-check-registers", TRACED, status=1)
        self.tool("duet-check-registers", "absent.elf", status=2)
        self.assertRegex(self.tool("duet-check-registers", "--version"), r" \d+\.\d+\.\d+\n$")

    def test_trace(self):
        guest = HERE / "images/meter_own_guest.img"
        self.tool(
            "duet-trace", TRACED, "live", "--run", DUET / "tools/duet-run", TRACED, "--guest", guest
        )
        self.tool("duet-trace", TRACED, "saved", "--log", "live.log", "--window", "0", "1000")
        for name in ("live", "saved"):
            events = json.loads((self.scratch / f"{name}.json").read_text())["traceEvents"]
            self.assertIn("satisfied", [event["name"] for event in events])
            self.assertIn("<svg", (self.scratch / f"{name}.svg").read_text())


class Make(CommandTest):
    def make(self, *arguments):
        build = self.scratch / "build"
        return self.call("make", "-s", "-C", DUET, "SETUP=no", f"BUILD={build}", *arguments)

    def test_each_target_passes_its_variables_on(self):
        for target, variable in (
            ("run", "EXAMPLE"), ("test", "LABEL"), ("mutation", "ONLY"), ("install", "PREFIX"),
            *((target, "BUILD") for target in ("bench", "lint", "format", "dist", "clean")),
        ):
            with self.subTest(target):
                self.assertIn("marker", self.make("-n", target, f"{variable}=marker"))
        self.assertNotEqual(self.make("-n", "run", "TRACE=1"), self.make("-n", "run"))

    def test_the_examples_keep_their_names(self):
        for name in ("demo", "hello", "linux", "offload", "offload-tee", "policies", "sensor"):
            self.assertTrue((DUET / "examples" / name / "CMakeLists.txt").is_file(), name)

    def test_the_installed_sdk(self):
        self.make("install", f"DESTDIR={self.scratch}", "PREFIX=/sdk")
        sdk = self.scratch / "sdk"
        self.assertEqual([path for path in PATHS if not (sdk / "share/duet" / path).exists()], [])
        for name in COMMANDS:
            self.assertIn(name, self.call(sdk / "bin" / name, "--help"))

        self.call(
            "cmake", "-GNinja", "-S", HERE, "-B", "out", f"-DCMAKE_PREFIX_PATH={sdk}",
            "-DDUET_TRACE=ON", "-DDUET_MBEDTLS=debian",
        )
        self.assertIn("[S] the meter passed", self.call("ninja", "-j2", "-Cout", "run-meter"))
        self.assertTrue((self.scratch / "out/meter.svg").is_file())
