# SPDX-License-Identifier: Apache-2.0
"""What the runner says about firmware that does not end."""

import os
import pty
import subprocess
from concurrent.futures import ThreadPoolExecutor

from rig import MistakeTest, frame, tool
from support import DUET_RUN

# Long enough for a loaded host to reach each hang. The runs wait side by side.
SECONDS = 8

HANGS = {
    ("single", "blocked", ""): (
        'thread "listener": waits for all of 0x6 of event flags "events"',
        'thread "worker": waits for semaphore "never"; priority 24; stack \\d+ of 2048',
        frame("blocked", "blocked"), frame("outer", "outer"),
        "hint: every thread of single-OS is blocked for good",
    ),
    ("guest", "blocked", "none"): (
        'N-World thread "worker": waits for semaphore "never"', frame("blocked", "blocked"),
        "hint: every thread of N-World is blocked for good",
    ),
    ("secure", "no_policy", ""): ("the guest has not started", "hint: .*duet_schedule_idle"),
    ("guest", "deadlock", "none"): (
        'waits for mutex "right", held by "rival"',
        'hint: a deadlock in N-World: "rival" waits for "worker", which waits for "rival"',
    ),
    ("secure", "starve", ""): ('"worker": running', "in spin", "hint: .*the guest never runs"),
    ("guest", "starve", "none"): ("N-World thread", "in spin", 'hint: .*"meek" never runs'),
    ("single", "locked", ""): ("hint: .*missing duet_irq_unlock",),
    ("single", "kernel_locked", ""): ("hint: .*calls osKernelUnlock",),
    ("single", "stuck_handler", ""): ("in spin", "hint: .*does not clear"),
    ("single", "no_start", ""): ("hint: .*until main.. calls osKernelStart",),
    ("guest", "no_exit", "none"): ("hint: N-World has no thread left",),
    ("guest", "none", "no_exit"): ("the guest has ended: it exited", "hint: .*on_end"),
    ("guest", "service_hangs", "none"): (
        'N-World thread "worker": in a service, which waits for semaphore "reply"',
        "hang_service", frame("own_mistake", "hang"),
    ),
    ("single", "sleeper", ""): (r'"worker": sleeps, for \d+ more ticks',),
}


class HangTest(MistakeTest):
    def test_time_limit_says_where_each_world_is_and_why(self):
        commands = {}
        for hang in HANGS:
            self.setUp()
            commands[hang] = [*self.arguments(*hang[:2], secure=hang[2]), "--timeout", SECONDS]
        with ThreadPoolExecutor(len(HANGS) // 2) as pool:
            results = pool.map(lambda command: tool("duet-run", *command), commands.values())
        for (hang, patterns), (code, output) in zip(HANGS.items(), results):
            with self.subTest(hang):
                self.assertEqual(code, 124)
                self.assert_lines(output, "time limit", "has the core", *patterns)
                self.assertEqual(output.count("hint:"), "".join(patterns).count("hint:"), output)

    def test_someone_at_a_terminal_need_not_wait_for_the_time_limit(self):
        screen, terminal = pty.openpty()
        command = [*DUET_RUN, *self.arguments("secure", "no_policy"), "--timeout", "100"]
        with subprocess.Popen(command, stderr=terminal) as run, open(screen) as lines:
            os.close(terminal)
            first = lines.readline()
            run.terminate()
        self.assertRegex(first, "hint: S-World never gives the core to the guest")
