# SPDX-License-Identifier: Apache-2.0
#
# The parts of these tests that the Linux tests use too.

include("${CMAKE_CURRENT_LIST_DIR}/../../examples/offload/shared.cmake")

set(HETERO "${CMAKE_CURRENT_LIST_DIR}")
set(HETERO_XTENSA FIRMWARE hetero_xs GUEST hetero_xn)
set(HETERO_SECURE WORLD secure INCLUDES "${HETERO}/common"
    SOURCES "${HETERO}/arm/secure.c" "${HETERO}/arm/stream.c" "${OFFLOAD}/arm/periodic.c")
set(HETERO_SECURE_LINK_WAS_SOUND "^.AS. secure link: [1-9][0-9]* messages.* 0 wrong, 0 mishaps")
