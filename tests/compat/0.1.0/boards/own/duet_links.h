/* SPDX-License-Identifier: Apache-2.0 */
#ifndef PRODUCT_LINKS_H
#define PRODUCT_LINKS_H

#include <duet/board.h>
#include <duet/rpmsg_driver.h>

#define DUET_LINK_WORLDS_BUFFERS     8U
#define DUET_LINK_WORLDS_BUFFER_SIZE 256U

duet_rpmsg_status_t duet_link_open_worlds(duet_rpmsg_link_t **link);

#endif
