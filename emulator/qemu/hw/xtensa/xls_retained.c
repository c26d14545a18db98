/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the flash and the fuses of xls-virt share: a file each, and a supply that can fail. */
#include "qemu/osdep.h"

#include <sys/file.h>

#include "qapi/error.h"
#include "qemu/cutils.h"
#include "xls_devices.h"

enum {
    EXIT_POWER_CUT = 75
};

static uint64_t steps_to_cut; /* 0 for never */
static unsigned cut_percent;

void xls_retained_open(XlsRetained *retained, const char *what, const char *path)
{
    struct stat status;

    retained->file = -1;
    if (!path) {
        return;
    }
    retained->file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (retained->file < 0 || fstat(retained->file, &status) != 0) {
        error_setg_errno(&error_fatal, errno, "cannot open %s file '%s'", what, path);
    } else if (flock(retained->file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        error_setg(&error_fatal, "%s file '%s' is in use by another emulator", what, path);
    } else if (status.st_size == 0) {
        xls_retained_save(retained, 0, retained->size);
    } else if (status.st_size != retained->size) {
        error_setg(&error_fatal, "%s file '%s' has %lld bytes, not %zu", what, path,
                   (long long)status.st_size, retained->size);
    } else if (read(retained->file, retained->bytes, retained->size) != retained->size) {
        error_setg_errno(&error_fatal, errno, "cannot read %s file '%s'", what, path);
    }
}

void xls_retained_save(const XlsRetained *retained, size_t offset, size_t size)
{
    while (retained->file >= 0 && size) {
        ssize_t written = pwrite(retained->file, retained->bytes + offset, size, offset);

        if (written < 0) {
            error_setg_errno(&error_fatal, errno, "cannot write the flash or fuses file");
        }
        offset += written;
        size -= written;
    }
}

void xls_supply_plan_cut(const char *plan, Error **errp)
{
    const char *end = plan;
    bool valid = g_ascii_isdigit(*plan) && qemu_strtou64(plan, &end, 10, &steps_to_cut) == 0;

    cut_percent = 50;
    if (valid && *end == ':') {
        valid = qemu_strtoui(end + 1, &end, 10, &cut_percent) == 0;
    }
    if (!valid || *end || !steps_to_cut || cut_percent > 100) {
        error_setg(errp, "power-cut=%s is not STEP or STEP:PERCENT, with STEP from 1", plan);
    }
}

bool xls_supply_fails(unsigned *percent)
{
    bool fails = steps_to_cut && --steps_to_cut == 0;

    *percent = fails ? cut_percent : 100;
    return fails;
}

void xls_supply_off(void)
{
    exit(EXIT_POWER_CUT);
}
