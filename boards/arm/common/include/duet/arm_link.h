/* SPDX-License-Identifier: Apache-2.0 */
/* The Arm end of this world's RPMsg link to the Xtensa: AS-XS or AN-XN. Arm is the host. */
#ifndef DUET_ARM_LINK_H
#define DUET_ARM_LINK_H

#include <duet/rpmsg.h>

/*
 * Either world, from main(), once. Starts the link and takes the doorbell, in whose interrupt the
 * callbacks run. Errors: those of duet_rpmsg_start().
 */
duet_rpmsg_status_t duet_arm_link_open(duet_rpmsg_link_t **link);

#endif
