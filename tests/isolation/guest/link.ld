/* SPDX-License-Identifier: Apache-2.0 */
ENTRY(guest_start)

SECTIONS {
    .entry 0x60000020 : { *(.entry) }
    .window_vectors 0x60000400 : { *(.window_vectors) }
    .text : { *(.literal .entry.literal .text) }
    /* The emulator is slow to write a page that holds code. */
    .bss 0x60010000 : { *(.bss) }
    guest_arena = 0x60020000;
    /* Secure images take this one's symbols, and would be told that its ABI is not theirs. */
    /DISCARD/ : { *(.xtensa.info) }
}
