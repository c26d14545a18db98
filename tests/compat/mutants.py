# SPDX-License-Identifier: Apache-2.0
"""Changes that agree with themselves, so that only what a release has stored can show them."""

DEVICE = "compat.0.2.0.device"

TARGETS = {DEVICE: ["compat-0.2.0"]}

MUTANTS = {
    "src/services/device/key.c": [
        ("the keys are derived as they were", DEVICE, "{0, 0, 0, 1}", "{0, 0, 0, 2}"),
    ],
    "src/services/update/secure/journal.c": [
        ("the journal keeps its format", DEVICE, "'D' | 'U' << 8", "'D' | 'V' << 8"),
    ],
    "src/services/storage/abi.h": [
        ("the storage calls keep their numbers", DEVICE, "    DUET_STORAGE_SET,",
         "    DUET_STORAGE_SET = 1,"),
    ],
}
