# SPDX-License-Identifier: Apache-2.0
#
# The first image to run on a new board. Configure with -DPROBE_BOARD=<your board's folder>.

cmake_minimum_required(VERSION 3.25)
find_package(Duet 0.1 REQUIRED)
project(probe C ASM)

set(PROBE_BOARD xls-virt CACHE STRING "The board to probe: one of Duet's, or a folder")

duet_add_probe(probe BOARD "${PROBE_BOARD}")
# The probe does on purpose what the emulator would report as doubtful.
duet_add_run(NAME probe FIRMWARE probe ARGS --model reports=off)
