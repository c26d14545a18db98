# SPDX-License-Identifier: Apache-2.0
#
# The kernel alone, on each board, and RPMsg through a port of the product's own.

foreach(board xls-virt sample_controller de212 "${BOARDS}/kit")
    get_filename_component(name "${board}" NAME)
    duet_add_image(logger_${name} WORLD single BOARD "${board}" SOURCES logger.c)
    add_run_test(single.${name} FIRMWARE logger_${name} ARGS --expect "mean of 8 samples: 4\\.50$")
endforeach()

include("${DUET_ROOT}/src/rpmsg/sources.cmake")
duet_add_image(loopback WORLD single SOURCES loopback.c ${DUET_RPMSG_SOURCES})
target_compile_definitions(loopback PRIVATE DUET_RPMSG_CACHED=1)
target_include_directories(loopback PRIVATE .)
add_run_test(rpmsg_port FIRMWARE loopback ARGS --expect "looped back")
