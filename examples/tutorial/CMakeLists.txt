# SPDX-License-Identifier: Apache-2.0
#
# A motor controller, in the five steps of the manual's tutorial. Copy this folder.

cmake_minimum_required(VERSION 3.25)
find_package(Duet 0.1 REQUIRED)
project(tutorial C ASM)

include_directories(1-loop 2-service 3-link)

duet_add_image(step1_secure WORLD secure SOURCES 1-loop/secure.c 1-loop/control.c)
duet_add_image(step1_guest WORLD normal SOURCES 1-loop/guest.c)
duet_add_run(NAME step1 FIRMWARE step1_secure GUEST step1_guest)

set(motor 1-loop/control.c 2-service/motor.c)
duet_add_image(step2_secure WORLD secure SOURCES 1-loop/secure.c ${motor})
duet_add_image(step2_guest WORLD normal SOURCES 2-service/guest.c)
duet_add_run(NAME step2 FIRMWARE step2_secure GUEST step2_guest)

duet_add_image(step3_secure WORLD secure SOURCES 3-link/secure.c ${motor})
duet_add_image(step3_guest WORLD normal SOURCES 3-link/guest.c)
duet_add_run(NAME step3 FIRMWARE step3_secure GUEST step3_guest)

duet_add_image(step4_secure WORLD secure SOURCES 3-link/secure.c ${motor})
duet_verify_guest(step4_secure MINIMUM_VERSION 1.0.0)
duet_add_image(step4_guest WORLD normal SOURCES 3-link/guest.c)
duet_sign_guest(step4_guest VERSION 1.0.0)
duet_add_run(NAME step4 FIRMWARE step4_secure GUEST step4_guest)
duet_add_run(NAME step4-unsigned FIRMWARE step4_secure GUEST step3_guest)

duet_add_image(step5_secure WORLD secure SOURCES 1-loop/secure.c ${motor})
duet_add_image(step5_guest WORLD normal SOURCES 5-bug/guest.c)
target_compile_options(step5_secure PRIVATE -O0)
target_compile_options(step5_guest PRIVATE -O0)
duet_add_run(NAME step5 FIRMWARE step5_secure GUEST step5_guest)

# The finished product, under the folder's name.
duet_add_run(NAME tutorial FIRMWARE step4_secure GUEST step4_guest)
