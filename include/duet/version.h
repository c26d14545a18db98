/* SPDX-License-Identifier: Apache-2.0 */
/* Duet's version. CMake and the host tools read it from here. */
#ifndef DUET_VERSION_H
#define DUET_VERSION_H

#define DUET_VERSION_MAJOR 0
#define DUET_VERSION_MINOR 2
#define DUET_VERSION_PATCH 0

#define DUET_VERSION_JOIN_(major, minor, patch) #major "." #minor "." #patch
#define DUET_VERSION_TEXT_(major, minor, patch) DUET_VERSION_JOIN_(major, minor, patch)

/** The three as a string, with dots between them. */
#define DUET_VERSION DUET_VERSION_TEXT_(DUET_VERSION_MAJOR, DUET_VERSION_MINOR, DUET_VERSION_PATCH)

#endif
