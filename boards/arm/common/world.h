/* SPDX-License-Identifier: Apache-2.0 */
/* OWN(CONSOLE) is SECURE_CONSOLE or NORMAL_CONSOLE, for the world that is being built. */
#ifndef ARM_WORLD_H
#define ARM_WORLD_H

#ifdef DUET_WORLD_SECURE
#define OWN(name) SECURE_##name
#else
#define OWN(name) NORMAL_##name
#endif

#endif
