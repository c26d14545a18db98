# SPDX-License-Identifier: Apache-2.0
"""PSA Firmware Update on the emulator. rtos.c holds a secure thread to its deadlines throughout."""

import struct

import device
from device import (
    BAD_STATE, DATA_CORRUPT, DOES_NOT_EXIST, GENERIC_ERROR, INVALID_ARGUMENT, INVALID_SIGNATURE,
    NOT_PERMITTED, NOT_SUPPORTED, OUT, call, image, secure,
)
from duet_tools.image import keys

READY, WRITING, CANDIDATE, STAGED, FAILED, TRIAL, REJECTED, UPDATED = range(8)
REBOOT = 1
JOURNAL, SLOT_1, SLOT_SIZE = 0x20000, 0x22000, 0x81000

QUERY = [call("psa_fwu_query", 0, OUT), call("dump", OUT, 32)]
START = call("psa_fwu_start", 0, 0, 0)
INSTALL = call("psa_fwu_install", gives=REBOOT)
RESTART = call("psa_fwu_request_reboot", gives=None)
ACCEPT = call("psa_fwu_accept")
CLEAN = call("psa_fwu_clean", 0)
CRASH = call("crash", gives=None)


def write(offset, block, gives=0):
    return call("psa_fwu_write", 0, offset, block, len(block), gives=gives)


def download(data, gives=0):
    blocks = [write(offset, data[offset:offset + 4096]) for offset in range(0, len(data), 4096)]
    return [START, blocks, call("psa_fwu_finish", 0, gives=gives)]


def trial(data):
    return [download(data), INSTALL, RESTART]


def update(data):
    return [trial(data), ACCEPT, CLEAN]


class Update(device.Device):
    def states(self, *steps):
        """Return state, error, major version, place and the device's counter for each QUERY."""
        return [struct.unpack("<B3xiB15xII", dump) for dump in self.run_steps(*steps)]


class States(Update):
    def test_updates_take_turns_in_the_slots_and_outlast_a_reset(self):
        self.assertEqual(
            self.states(
                QUERY, download(image("2", 5)), QUERY, INSTALL, QUERY, RESTART, QUERY, ACCEPT,
                QUERY, CLEAN, download(image("3", 5)),
            ),
            [(READY, 0, 1, 0, 1), (CANDIDATE, 0, 1, 0, 1), (STAGED, 0, 1, 0, 1),
             (TRIAL, 0, 2, 1, 1), (UPDATED, 0, 2, 1, 5)],
        )
        self.assertEqual(self.states(QUERY, INSTALL), [(CANDIDATE, 0, 2, 1, 5)])
        self.assertEqual(self.states(ACCEPT, CLEAN, QUERY), [(READY, 0, 3, 2, 5)])

    def test_each_call_needs_its_state(self):
        def refused(*names):
            return [call(f"psa_fwu_{name}", 0, 0, 0, gives=BAD_STATE) for name in names]

        self.run_steps(
            refused("write", "finish", "cancel", "install", "accept", "reject", "clean"),
            call("psa_fwu_query", 1, OUT, gives=DOES_NOT_EXIST),
            call("psa_fwu_start", 0, b"manifest", 8, gives=INVALID_ARGUMENT),
            call("raw_update", 10, gives=NOT_SUPPORTED),
            START, refused("start", "install", "accept", "reject", "clean"),
            call("psa_fwu_cancel", 0), refused("start", "write", "cancel", "install"), CLEAN,
            download(image("2", 1)), refused("start", "write", "finish", "accept", "clean"),
            INSTALL, refused("start", "write", "cancel", "install", "accept", "clean"),
            RESTART, refused("start", "write", "cancel", "install", "clean"),
        )

    def test_blocks_come_in_any_order_and_stay_inside_the_slot(self):
        data, bad = image("2", 1), INVALID_ARGUMENT
        blocks = [write(at, data[at:at + 1008]) for at in range(0, len(data), 1008)]
        self.run_steps(
            START, blocks[::-1], blocks[1], write(0, b"another", bad),
            write(8, b"x", bad), write(0x10000, b"", bad), write(0x10000, bytes(4097), bad),
            write(SLOT_SIZE - 16, bytes(17), bad), write(-16, bytes(32), bad),
            write(SLOT_SIZE - 16, bytes(16)),
            call("psa_fwu_write", 0, 0x10000, device.SECURE_RAM, 16, gives=bad),
            call("psa_fwu_query", 0, device.SECURE_RAM, gives=bad),
            call("psa_fwu_query", 0, device.STORE, gives=bad),
            call("raw_update", 0, 0, 0, 0x6100FFFC, 4, gives=bad),
            call("psa_fwu_finish", 0),
        )
        self.assertEqual(self.flash.read_bytes()[SLOT_1:][:len(data)], data)

    def test_s_world_updates_the_guest_and_the_guest_cannot_interfere(self):
        start, *rest = download(image("2", 1))
        self.assertEqual(
            self.states(
                START, RESTART, QUERY, secure(start), RESTART, write(0, b"x", NOT_PERMITTED),
                call("psa_fwu_cancel", 0, gives=NOT_PERMITTED), QUERY,
                secure(rest, INSTALL), RESTART, secure(ACCEPT), QUERY,
            ),
            [(READY, 0, 1, 0, 1), (WRITING, 0, 1, 0, 1), (UPDATED, 0, 2, 1, 1)],
        )

    def test_a_secure_thread_shares_the_flash_with_the_guests_update_and_items(self):
        items = [call("psa_ps_set", 1, 0, 4000, bytes([n]) * 4000, 0) for n in range(8)]
        *states, item = self.run_steps(
            secure(call("start_rival")), items, update(image("2", 2)), QUERY,
            call("psa_ps_get", 1, 0, 3996, 4, OUT, device.LENGTH), call("dump", OUT, 4),
            secure(call("rival_has_done", 5, gives=5)),
        )
        self.assertEqual((states[0][8], item), (2, b"\7" * 4))

    def test_without_a_kernel(self):
        self.firmware = device.BUILT / "storage_tee.elf"
        self.assertEqual(self.states(update(image("2", 2)), QUERY), [(READY, 0, 2, 1, 2)])


class Refusals(Update):
    def test_only_a_whole_signed_new_image_becomes_a_candidate(self):
        good, other = image("2", 1), self.scratch / "other.pem"
        keys.generate(other)
        cases = [
            (good[:100] + bytes([good[100] ^ 1]) + good[101:], INVALID_SIGNATURE),
            (good[:len(good) // 2], INVALID_SIGNATURE), (image("2", 1, None), INVALID_SIGNATURE),
            (image("2", 1, other), INVALID_SIGNATURE), (b"not an image", INVALID_ARGUMENT),
            (image("2", 0), NOT_PERMITTED), (image("2"), NOT_PERMITTED),
            (image("0.9", 1), NOT_PERMITTED),
        ]
        steps = [[download(data, error), QUERY, CLEAN] for data, error in cases]
        stale = [download(good), call("psa_fwu_cancel", 0), CLEAN, download(b"", INVALID_ARGUMENT)]
        self.assertEqual(
            self.states(steps, stale), [(FAILED, error, 1, 0, 1) for _, error in cases]
        )

    def test_a_counter_outside_the_signature_counts_for_nothing(self):
        data = image("2")
        at = data.rindex(b"\x07\x69")
        head = struct.pack("<4HI", 0x6907, len(data) - at + 8, 0x50, 4, 9)
        self.run_steps(download(data[:at] + head + data[at + 4:], NOT_PERMITTED))

    def test_an_older_flash_does_not_bring_an_older_guest_back(self):
        self.run_steps(update(image("2", 2)))
        old = self.flash.read_bytes()
        self.run_steps(update(image("3", 3)), download(image("4", 2), NOT_PERMITTED))
        self.flash.write_bytes(old)
        self.assertEqual(self.attempt(), device.REFUSED)
        self.assertIn("guest refused: the image's security counter is below", self.console)

    def test_a_guest_without_a_counter_runs_until_one_with_a_counter_is_accepted(self):
        self.factory = image("1")
        self.assertEqual(self.states(update(image("2")), QUERY), [(READY, 0, 2, 1, 0)])

    def test_a_candidate_that_decays_is_not_started(self):
        self.run_steps(download(image("2", 2)), INSTALL)
        self.flip(SLOT_1 + 100)
        self.assertEqual(self.states(QUERY), [(FAILED, INVALID_SIGNATURE, 1, 0, 1)])

    def test_damage_falls_back_on_any_image_that_is_still_allowed(self):
        self.run_steps(update(image("2", 2)), update(image("3", 2)))
        self.flip(SLOT_1 + SLOT_SIZE + 100)
        self.assertEqual(self.states(QUERY), [(FAILED, DATA_CORRUPT, 2, 1, 2)])
        self.flip(JOURNAL)
        self.flip(JOURNAL + 0x1000)
        self.assertEqual(self.states(QUERY, CLEAN, update(image("4", 2)), QUERY),
                         [(FAILED, DATA_CORRUPT, 2, 1, 2), (READY, 0, 4, 2, 2)])


class Trials(Update):
    ON_TRIAL, GIVEN_UP = (TRIAL, 0, 2, 1, 1), (FAILED, GENERIC_ERROR, 1, 0, 1)

    def test_the_old_guest_returns_after_three_crashes(self):
        self.assertEqual(
            self.states(trial(image("2", 2)), CRASH, CRASH, QUERY, CRASH, QUERY),
            [self.ON_TRIAL, self.GIVEN_UP],
        )

    def test_it_returns_after_a_restart_an_exit_a_hang_or_a_reset(self):
        endings = [RESTART, call("duet_exit", 1, gives=None), call("hang", gives=None)]
        new = image("2", 2)
        steps = [[trial(new), ending, QUERY, CLEAN] for ending in endings]
        self.assertEqual(self.states(steps, trial(new)), [self.GIVEN_UP] * 3)
        self.assertEqual(self.states(QUERY), [self.GIVEN_UP])

    def test_it_returns_when_rejected(self):
        new = image("2", 2)
        self.assertEqual(
            self.states(
                download(new), INSTALL, call("psa_fwu_reject", 41), RESTART, QUERY, CLEAN,
                trial(new), call("psa_fwu_reject", 42, gives=REBOOT), QUERY, CRASH, QUERY,
            ),
            [(FAILED, 41, 1, 0, 1), (REJECTED, 42, 2, 1, 1), (FAILED, 42, 1, 0, 1)],
        )

    def test_an_accepted_guest_is_left_to_the_application(self):
        steps = [trial(image("2", 2)), ACCEPT, secure(call("osDelay", 3000)), QUERY, CRASH]
        self.assertEqual(self.attempt(steps), device.ENDED)
        self.assertEqual(self.console.count("guest stopped"), 1)
        self.assertEqual(self.states(QUERY), [(UPDATED, 0, 2, 1, 2)])


class PowerCuts(Update):
    def test_each_step_of_an_update_leaves_one_good_image(self):
        self.run_steps(update(image("2", 2)), update(image("3", 3)))
        seen = set()
        for step in self.each_cut(update(image("4", 4))):
            (state, _, version, _, counter), = self.states(QUERY)
            self.assertEqual(counter, 3 if state == TRIAL else version, step)
            seen.add((state, version))
        self.assertEqual(
            seen, {(READY, 3), (CANDIDATE, 3), (TRIAL, 4), (FAILED, 3), (UPDATED, 4)}
        )
