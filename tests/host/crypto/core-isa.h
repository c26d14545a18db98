/* SPDX-License-Identifier: Apache-2.0 */
/* <duet/kernel.h> asks for a core. The host has no option that it cares about. */
