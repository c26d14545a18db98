# SPDX-License-Identifier: Apache-2.0
"""Each step of cache maintenance and of setting the MPU up, against the model of a cached core."""

PREFIX = "host.cache_"
SHORT, LONG, THROUGH = "short_lines", "long_lines", "write_through"
MUTANTS: dict[str, list[tuple[str, ...]]] = {}

MUTANTS["src/arch/xtensa/mpu.h"] = [
    ("empty the caches before types change", SHORT, "duet_port_cache_empty(true);"),
    ("disable an earlier stage's entries", SHORT, "MPU_DISABLE_UNLOCKED();"),
    ("lower high entries first", SHORT, ".start > table[index].start", ".start == 1"),
    ("see a frozen start", SHORT, "follows_lock = is_locked;"),
    ("see a foreign lock", SHORT, "            break;\n"),
    ("leave out empty gaps", SHORT, "!is_empty && ", "(!is_empty || used) && "),
    ("write through where the core must", THROUGH, " && CACHE_WRITES_BACK"),
]
MUTANTS["src/arch/xtensa/secure/mpu.c"] = [
    ("read the table back", SHORT, "index < XCHAL_MPU_ENTRIES; index++", "index < 0; index++"),
]
MUTANTS["include/duet/cache.h"] = [
    ("cache no secure region", SHORT, "((kind) > DUET_REGION_SECURE_DEVICE)", "1"),
]
MUTANTS["src/arch/xtensa/cache.c"] = [
    ("clean lines", SHORT, "CACHE_DO(dhwb, line);"),
    ("wait for a clean", SHORT, "#endif\n    CACHE_ORDER_DATA();\n}", "#endif\n}"),
    ("flush lines", THROUGH, "{\n        CACHE_DO(dhwbi, line);", "{"),
    ("invalidate lines", SHORT, "CACHE_DO(dhi, line);"),
    ("spare the first line's neighbours", LONG, "line < (uintptr_t)start || "),
    ("spare the last line's neighbours", LONG, " < DUET_CACHE_LINE) {", " < 1) {"),
    ("clean new code", SHORT, "    duet_cache_clean(start, size);\n"),
    ("drop old code", LONG, "CACHE_DO(ihi, line);"),
    ("refetch new code", SHORT, "    }\n#endif\n    CACHE_ORDER_CODE();", "    }\n#endif"),
    ("unlock data lines", SHORT, "INDEX(diu,", "INDEX(diwbi,"),
    ("keep dirty lines", SHORT, "INDEX(diwbi,", "INDEX(dii,"),
    ("empty a write-through cache", THROUGH,
     "#elif DUET_DATA_CACHE_SIZE\n    AT_EVERY", "#elif 0\n    AT_EVERY"),
    ("finish write-backs before fetches", SHORT, "again. */\n    CACHE_ORDER_DATA();", "*/"),
    ("unlock code lines", SHORT, "INDEX(iiu,", "INDEX(iii,"),
    ("empty the instruction cache", SHORT, "INDEX(iii,", "INDEX(iiu,"),
]
MUTANTS["src/arch/xtensa/secure/reclaim.c"] = [
    ("empty the prefetch buffer", SHORT, "CACHE_WRITE(PREFCTL, 0);"),
    ("reset CACHEADRDIS for a new guest", SHORT, "CACHE_WRITE(CACHEADRDIS, 0);"),
    ("turn all ways on", SHORT, "CACHE_WRITE(MEMCTL, memctl);"),
    ("forget the guest's MEMCTL", SHORT, "if (!memctl)", "if (memctl + 1)"),
    ("empty the caches for a new guest", SHORT, "duet_port_cache_empty(CACHE_MAY_BE_DIRTY);"),
    ("write no forgery back", SHORT, "(CACHE_MAY_BE_DIRTY)", "(true)"),
    ("turn prefetch on", SHORT, "CACHE_IS_USED ? PREFCTL_ON : 0", "0"),
]
MUTANTS["src/monitor/image.c"] = [
    ("read the store afresh", SHORT, "store. */\n    duet_port_cache_reclaim();", "*/"),
    ("bring the image to memory", SHORT, "memory. */\n    duet_port_cache_reclaim();", "*/"),
]
MUTANTS["src/monitor/buffer.c"] = [
    ("flush a guest's buffer", SHORT, "duet_cache_flush(guests, size);"),
    ("clean a result", SHORT, "duet_cache_clean(guests, size);"),
]
MUTANTS["src/services/storage/secure/service.c"] = [
    ("flush storage's input", SHORT, "request.input ? request.size : 0", "0"),
    ("flush storage's output", SHORT, "flush(request.output, request.output", "flush(0, 0"),
    ("clean storage's output", SHORT, "clean(request.output, request.output", "clean(0, 0"),
]
MUTANTS["src/services/update/secure/service.c"] = [
    ("flush an update's block", SHORT, "duet_cache_flush(request.data, size);"),
    ("clean an update's reply", SHORT, "function == DUET_UPDATE_QUERY ? size : 0", "0"),
]
MUTANTS["src/services/attestation/secure/service.c"] = [
    ("flush the challenge", SHORT, "duet_cache_flush(from, challenge_size);"),
    ("flush the token's buffer", SHORT, "duet_cache_flush(to, room);"),
    ("clean the token", SHORT, "duet_cache_clean(to, room);"),
]
MUTANTS["src/remoteproc/secure/loader.c"] = [
    ("flush remoteproc's request", SHORT, "sizeof CONTROL->request", "0"),
    ("clean remoteproc's answer", SHORT, "duet_cache_clean(word, sizeof *word);"),
    ("clean remoteproc's reason", SHORT, "duet_cache_clean(CONTROL->reason, length + 1);"),
]
MUTANTS["src/remoteproc/loaded/log.c"] = [
    ("clean the log", SHORT, "duet_cache_clean(&LOG[at], 1);"),
]
MUTANTS["src/rpmsg/access.h"] = [
    ("invalidate a half-word", SHORT, "cache_invalidate(link, from, sizeof *from);", "(void)link;"),
    ("clean a half-word", SHORT, "cache_clean(link, to, sizeof *to);", "(void)link;"),
]
MUTANTS["src/rpmsg/ring.h"] = [
    ("invalidate a descriptor", SHORT, "cache_invalidate(link, descriptor, sizeof *descriptor);"),
    ("invalidate a used slot", SHORT, "cache_invalidate(link, slot, sizeof *slot);"),
    ("clean a used slot", SHORT, "cache_clean(link, slot, sizeof *slot);"),
    ("refuse a buffer that shares a line", SHORT, "(uintptr_t)link->last_header - behind", "0"),
]
MUTANTS["src/rpmsg/ring.c"] = [
    ("refuse lists that share a line", LONG, "splits_line(link, align)", "0"),
    ("invalidate attached virtqueues", SHORT, "cache_invalidate(link, (void *)base, size);"),
    ("clean cleared virtqueues", SHORT, "cache_clean(link, descriptors(link, ring), size);"),
    ("clean new descriptors", SHORT, "cache_clean(link, descriptor, count * sizeof *descriptor);"),
    ("clean the first slots", SHORT, "count * sizeof *avail->slot", "0"),
    ("invalidate the first descriptor", SHORT, "cache_invalidate(link, first, sizeof *first);"),
]
MUTANTS["src/rpmsg/link.c"] = [
    ("maintain a cached link", SHORT, "link->cached = true;"),
    ("spare a link between the worlds", SHORT, "!config->same_core &&"),
    ("refuse buffers that share a line", SHORT, "offset | config->buffer_size", "offset * 0"),
    ("clean a cancelled buffer", SHORT, "cache_clean(link, link_header_of(buffer), DUET_RPMSG_",
     "(void)(DUET_RPMSG_"),
]
MUTANTS["src/rpmsg/session.c"] = [
    ("clean the table's answer", SHORT, "cache_clean(link, device, sizeof *device);"),
    ("invalidate the used list to join", SHORT, "cache_invalidate(link, link->rx.out, ", "(void)("),
]
MUTANTS["src/rpmsg/table.c"] = [
    ("clean a new table", SHORT, "cache_clean(link, table, sizeof *table);"),
    ("clean its version", SHORT, "cache_clean(link, table, sizeof table->version);"),
    ("invalidate the table", SHORT, "cache_invalidate(link, table, link->config->table_size);"),
    ("clean the status", SHORT, "cache_clean(link, status, sizeof *status);"),
]
MUTANTS["src/rpmsg/table.h"] = [
    ("invalidate the table's entry", SHORT, "sizeof *link->device", "0"),
]
MUTANTS["src/rpmsg/transfer.c"] = [
    ("clean a loan", SHORT, "DUET_RPMSG_HEADER_SIZE + buffer->length", "0"),
    ("clean a short message", SHORT, "DUET_RPMSG_HEADER_SIZE + length);\n        give", "0); give"),
    ("clean a long message", SHORT, "DUET_RPMSG_HEADER_SIZE + length);\n    /*", "0); /*"),
    ("invalidate a header", SHORT, "cache_invalidate(link, header, sizeof *header);"),
    ("invalidate a payload", SHORT, "cache_invalidate(link, message->data, length);"),
    ("clean a held message", SHORT, "clean_received(link, message);"),
    ("clean a delivered message", SHORT, "clean_received(link, &link->message);"),
]
