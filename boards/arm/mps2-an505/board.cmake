# SPDX-License-Identifier: Apache-2.0

set(BOARD_TRIPLE arm-none-eabi)
set(BOARD_RPMSG_PORT cortex-m)
set(BOARD_OPTIONS -mcpu=cortex-m33 -mthumb -mfloat-abi=soft)
set(BOARD_OPTIONS_secure -mcmse)
set(BOARD_SOURCES_secure devices.c partition.c secure_world.c switch.S)
set(BOARD_SOURCES_normal devices.c normal_world.c)
