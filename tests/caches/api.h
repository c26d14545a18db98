/* SPDX-License-Identifier: Apache-2.0 */
/* <duet/cache.h> with the core's real instructions, in any world that may write code. */
#ifndef TESTS_CACHES_API_H
#define TESTS_CACHES_API_H

void maintenance_runs_on_every_part_of_a_line(void);
void a_buffer_goes_to_a_device_and_back(void);
void a_link_in_cached_memory_needs_whole_lines_and_carries_messages(void);
void code_that_was_written_as_data_runs(void);

#endif
