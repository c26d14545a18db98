/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Results of Duet's own functions and of SSCs. Errors are negative. RPMsg has its own,
 * duet_rpmsg_status_t, whose numbers differ from these.
 */
#ifndef DUET_STATUS_H
#define DUET_STATUS_H

#define DUET_OK               0
#define DUET_ERROR_PARAMETER  (-1) /* an argument is out of range */
#define DUET_ERROR_DENIED     (-2) /* it belongs to the other world, or needs more privilege */
#define DUET_ERROR_CONTEXT    (-3) /* called from an ISR, or with a lock held */
#define DUET_ERROR_BUSY       (-4) /* another thread is using it */
#define DUET_ERROR_NO_SERVICE (-5) /* no service has that number */
#define DUET_ERROR_NO_MEMORY  (-6) /* a pool is exhausted */

#endif
