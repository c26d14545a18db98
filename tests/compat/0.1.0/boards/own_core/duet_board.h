/* SPDX-License-Identifier: Apache-2.0 */
#include "../own/duet_board.h"
