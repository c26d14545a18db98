# SPDX-License-Identifier: Apache-2.0
#
# The library's files. Another platform builds DUET_RPMSG_SOURCES with include/ and one folder of
# port/ on its include path.
#
# The layers, each of which uses only those before it:
#
#   ring      ring.h, table.h           what lies in shared memory, and its checks
#   link      link.h, session.h         two rings, their loans, and the handshake
#   endpoint  endpoint.h                events, then messages, then names
#   socket    os/                       blocking calls and the doorbell, on the kernel

set(DUET_RPMSG_SOURCES ring.c table.c link.c session.c endpoint.c transfer.c directory.c)
list(TRANSFORM DUET_RPMSG_SOURCES PREPEND "${CMAKE_CURRENT_LIST_DIR}/")

# What only Duet's own images build.
set(DUET_RPMSG_OS_SOURCES
    "${CMAKE_CURRENT_LIST_DIR}/os/driver.c"
    "${CMAKE_CURRENT_LIST_DIR}/os/guest_link.c"
    "${CMAKE_CURRENT_LIST_DIR}/os/imx.c"
    "${CMAKE_CURRENT_LIST_DIR}/os/socket.c")
set(DUET_RPMSG_INCLUDE_DIRS "${CMAKE_CURRENT_LIST_DIR}/port/xtensa")
