# SPDX-License-Identifier: Apache-2.0
"""The protections of storage, attestation and update, and the test that misses each."""

STORE, FUZZ, UPDATE_FUZZ = "host.store", "host.store_fuzz", "host.update_fuzz"
RULES, PROTECTION = "services.storage.Rules", "services.storage.Protection"
STATES, REFUSALS, TRIALS = (f"services.update.{name}" for name in ("States", "Refusals", "Trials"))
TOKENS, COMMAND = "services.attestation.Tokens", "services.attestation.Command"

TARGETS = dict.fromkeys(
    (RULES, PROTECTION, STATES, REFUSALS, TRIALS, TOKENS, COMMAND),
    ["storage_rtos", "storage_tee", "storage_guest"],
)

MUTANTS = {
    "src/services/device/ahead.c": [
        ("the guest runs during an erase", "services.storage_lets_guest_run", "if (!busy)",
         "if (!busy || request)"),
    ],
    "src/services/device/flash.c": [
        ("a program is read back", STORE, " || memcmp(duet_flash_at(at), page, padded) != 0"),
        ("a sector is fresh only until it is programmed", STORE, "            fresh.size = 0;"),
    ],
    "src/services/storage/secure/log.c": [
        ("records form a chain", STORE, "record.header.previous != state.stamp", "false"),
        ("each header is authenticated", STORE,
         "||\n            !duet_record_is_authentic(&record))", ")"),
        ("an older flash is corrupt", STORE,
         "committed ? read_log",
         "committed && !duet_flash_is_blank(0, DUET_FLASH_SIZE) ? read_log"),
        ("cells of a cut write are left alone", STORE,
         "duet_board_counter(DUET_COUNTER_STORAGE_ISSUED) != committed", "false"),
        ("a move is committed before the next erase", STORE,
         "    return commit();", "return true;"),
    ],
    "src/services/storage/secure/record.c": [
        ("a stamp is never used twice", STORE,
         "duet_board_counter(DUET_COUNTER_STORAGE_ISSUED) + 1",
         "header->previous + 1"),
        ("a record ends inside its block", FUZZ, "duet_record_size(header) <= room", "true"),
    ],
    "src/services/storage/secure/seal.c": [
        ("data is authenticated", PROTECTION, "return !mbedtls_gcm_auth_decrypt(",
         "return 1 != mbedtls_gcm_auth_decrypt("),
    ],
    "src/services/storage/secure/store.c": [
        ("the quota of bytes", STORE, "bytes <= quotas[guest].bytes", "bytes + 1"),
        ("the quota of items", STORE, "items <= quotas[guest].items", "items"),
        ("a part stays inside the item", RULES,
         " || request->size > header.capacity - request->offset"),
    ],
    "src/services/storage/secure/service.c": [
        ("the guest has items of its own", RULES,
         "? DUET_SPACE_GUEST_PS", "? DUET_SPACE_SECURE_PS"),
        ("input is the guest's", RULES, "(request.input && ", "(false && "),
        ("output is the guest's", RULES, "(request.output && ", "(false && "),
    ],
    "src/services/update/secure/journal.c": [
        ("a torn entry does not count", "host.journal",
         "stored->words[0][i] != ~stored->words[1][i]", "false"),
    ],
    "src/services/update/secure/slot.c": [
        ("a block stays inside the slot", STATES,
         "duet_range_contains(0, DUET_FLASH_SLOT, offset, size)", "true"),
        ("a candidate's signature is checked", REFUSALS, "= duet_guest_verify(&image)", "= NULL"),
        ("a candidate's counter is checked", REFUSALS,
         "refusal ? refusal : check_counter(&image, &counter)", "((void)&counter, refusal)"),
        ("the counter is checked at each start", REFUSALS,
         "refusal ? refusal : check_counter(image, counter)",
         "refusal ? refusal : (check_counter(image, counter), NULL)"),
    ],
    "src/services/update/secure/boot.c": [
        ("a trial has few crashes", TRIALS, "++trial.crashes < DUET_UPDATE_TRIAL_CRASHES", "true"),
        ("a trial has a time limit", TRIALS, "duet_deadline_start();"),
        ("a trial is noted first", UPDATE_FUZZ, "due = duet_journal_write(*journal)", "due = true"),
    ],
    "src/services/update/secure/update.c": [
        ("accepting raises the counter", UPDATE_FUZZ,
         "duet_counter_reach(DUET_COUNTER_GUEST, counter)", "true"),
        ("S-World's download is its own", STATES, "writer == DUET_UPDATER_SECURE", "false"),
    ],
    "src/services/update/secure/service.c": [
        ("a block is the guest's", STATES, ": !duet_guest_can_read(data, size)", ": false"),
        ("a query's reply is the guest's", STATES,
         "? !duet_guest_can_write(", "? !duet_guest_can_read("),
    ],
    "src/services/attestation/secure/measurement.c": [
        ("a candidate is not attested", TOKENS,
         "(uintptr_t)image->loaded - DUET_GUEST_RAM_BASE < DUET_GUEST_RAM_SIZE", "true"),
    ],
    "src/services/attestation/secure/service.c": [
        ("a challenge is the guest's", TOKENS,
         "!duet_guest_can_read(challenge, challenge_size) || "),
        ("a token's buffer is the guest's", TOKENS, "!duet_guest_can_write(token, room)", "false"),
        ("a token fits its buffer", TOKENS, "room < needed", "false"),
    ],
    "tools/duet_tools/attest/token.py": [
        ("duet-attest checks the signature", COMMAND,
         "not keys.verifies(key, signed, signature)", "False"),
    ],
}
