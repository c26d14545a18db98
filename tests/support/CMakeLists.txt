# SPDX-License-Identifier: Apache-2.0

# check.c is compiled into each image that links this, for that image's world.
add_library(check INTERFACE)
target_sources(check INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/check.c")
target_include_directories(check INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")

duet_add_image(test_host WORLD secure SOURCES test_host.c)
