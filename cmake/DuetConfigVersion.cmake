# SPDX-License-Identifier: Apache-2.0
#
# A program written for one release works with every later one, so any older request is met.

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/../include/duet/version.h" PACKAGE_VERSION
    REGEX "^#define DUET_VERSION_(MAJOR|MINOR|PATCH) ")
list(TRANSFORM PACKAGE_VERSION REPLACE "^.* " "")
list(JOIN PACKAGE_VERSION "." PACKAGE_VERSION)

if(PACKAGE_FIND_VERSION VERSION_LESS_EQUAL PACKAGE_VERSION)
    set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
    set(PACKAGE_VERSION_EXACT TRUE)
endif()
