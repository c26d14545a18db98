/* SPDX-License-Identifier: Apache-2.0 */
/* The opcode table of the xls-dsp core: the standard one, and the emulator's own instructions. */
#include "xtensa-modules.c.inc"

#include "../../../emulator/qemu/target/xtensa/xls_dsp_isa.c.inc"

__attribute__((constructor)) static void extend_standard_table(void)
{
    add_dsp_instructions(&xtensa_modules);
}
