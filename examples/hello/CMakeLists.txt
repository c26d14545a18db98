# SPDX-License-Identifier: Apache-2.0
#
# A template for applications: copy this folder.

cmake_minimum_required(VERSION 3.25)
find_package(Duet 0.1 REQUIRED)
project(hello C ASM)

duet_add_image(hello WORLD secure SOURCES secure.c)
duet_add_image(hello_guest WORLD normal SOURCES guest.c)
duet_add_run(NAME hello FIRMWARE hello GUEST hello_guest)
