# SPDX-License-Identifier: Apache-2.0

set(BOARD_TRIPLE aarch64-linux-gnu)
set(BOARD_RPMSG_PORT aarch64)
# With the MMU off all memory is device memory, which must be accessed aligned.
set(BOARD_OPTIONS -mcpu=cortex-a53 -mgeneral-regs-only -mstrict-align -fno-pie -no-pie)
set(BOARD_SOURCES_secure devices.c filter.c gic.c secure_vectors.S secure_world.c)
set(BOARD_SOURCES_normal devices.c normal_vectors.S normal_world.c)
set(BOARD_SOURCE_FOR_BARE_METAL for_bare_metal.c)
set(BOARD_SOURCE_FOR_LINUX for_linux.c)
