/* SPDX-License-Identifier: Apache-2.0 */
#ifndef TESTS_COPROCESSORS_EXCLUSIVE_H
#define TESTS_COPROCESSORS_EXCLUSIVE_H

/* From a thread. It takes the spare timer over. */
void run_exclusive_tests(void);

#endif
