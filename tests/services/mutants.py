# SPDX-License-Identifier: Apache-2.0
"""The protections of the cryptography service, for tests/isolation/mutation/mutate.py."""

PREFIX = "services."

TARGETS = {"services.persistent": ["services_host", "services_persistent"]}

MUTANTS = {
    "src/services/crypto/secure/service.c": [
        ("inputs are the guest's", "buffers", "!duet_guest_can_read(input.data, input.size)",
         "false"),
        ("a failed call takes its output back", "long_texts", "duet_staging_retract(&call);"),
        ("no key is stored under a grant's name", "persistent",
         "duet_crypto_find_grant(handle, &grant)", "duet_crypto_find_grant(0, &grant)"),
    ],
    "src/services/crypto/secure/ciphers.c": [
        ("the tag is checked before text is given", "long_texts",
         "decrypt_in_pieces(call, DISCARD)", "PSA_SUCCESS"),
    ],
    "src/services/crypto/secure/functions.c": [
        ("a grant does not decrypt in parts", "long_texts",
         "call->key.grant ? PSA_ERROR_NOT_PERMITTED\n", "false ? PSA_ERROR_NOT_PERMITTED\n"),
    ],
    "src/services/crypto/secure/staging.c": [
        ("output does not overtake input", "long_texts", "ahead < size;", "!size;"),
        ("the output buffer is wiped", "long_texts",
         "least(call->request.output.size, sizeof staging.output)", "!call"),
    ],
    "src/services/crypto/secure/keys.c": [
        ("an alias lasts one call", "persistent", "psa_purge_key(DUET_ALIAS_ID(alias));"),
    ],
    "src/services/keys/secure/key_store.c": [
        ("each world has its own keys", "persistent",
         "duet_store_run(DUET_SPACE_GUEST_KEYS", "duet_store_run(DUET_SPACE_SECURE_KEYS"),
    ],
}
