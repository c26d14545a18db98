# SPDX-License-Identifier: Apache-2.0

duet_add_bench_size(size.kernel WORLD single BOARD sample_controller MATCHING "/src/(kernel|arch)/")
duet_add_bench_size(size.monitor WORLD secure MATCHING "/src/monitor/")
