/* SPDX-License-Identifier: Apache-2.0 */
/* Either world of the Arm asks for twice its QUESTION. */
#ifndef OFFLOAD_QUESTION_H
#define OFFLOAD_QUESTION_H

#include <stdbool.h>

/* N-World's one request to S-World: has it had its answer? */
#define IS_ANSWERED 1

bool question_ask(void);
bool question_is_answered(void);

#endif
