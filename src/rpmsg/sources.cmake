# SPDX-License-Identifier: Apache-2.0
#
# The library's files. Another platform builds DUET_RPMSG_SOURCES with include/ and one folder of
# port/ on its include path.

set(DUET_RPMSG_SOURCES
    "${CMAKE_CURRENT_LIST_DIR}/endpoint.c"
    "${CMAKE_CURRENT_LIST_DIR}/ring.c"
    "${CMAKE_CURRENT_LIST_DIR}/session.c"
    "${CMAKE_CURRENT_LIST_DIR}/table.c"
    "${CMAKE_CURRENT_LIST_DIR}/transfer.c")

# What only Duet's own images build.
set(DUET_RPMSG_OS_SOURCES
    "${CMAKE_CURRENT_LIST_DIR}/os/driver.c"
    "${CMAKE_CURRENT_LIST_DIR}/os/guest_link.c"
    "${CMAKE_CURRENT_LIST_DIR}/os/socket.c")
set(DUET_RPMSG_INCLUDE_DIRS "${CMAKE_CURRENT_LIST_DIR}/port/xtensa")
