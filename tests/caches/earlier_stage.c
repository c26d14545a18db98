/* SPDX-License-Identifier: Apache-2.0 */
/* A secure image that starts on an MPU which a boot loader has used. With FOREIGN_LOCK it stops. */
#include <duet/board.h>

#include "arch/xtensa/mpu_instructions.h"
#include "check.h"

enum {
    ENABLED = 1,
    LOCKED = 2,
    OPEN = 0x6f00,
    SHUT = 0x6000,
};

/* The names are those of the linker's --wrap. */
void lock_mpu(void) __asm__("__real_duet_port_lock_mpu");
void boot_loader(void) __asm__("__wrap_duet_port_lock_mpu");

/* Its entries begin both above and below those of Duet's that replace them. */
void boot_loader(void)
{
    for (uint32_t index = XCHAL_MPU_ENTRIES; index-- > 0;) {
        MPU_WRITE(index, (index < 3 ? index << 12 : index << 27) | ENABLED, OPEN);
    }
#ifdef FOREIGN_LOCK
    MPU_WRITE(20, 20U << 27 | ENABLED | LOCKED, OPEN);
#endif
    lock_mpu();
}

static uint32_t attributes_at(uint32_t address)
{
    uint32_t found;

    __asm__ volatile("pptlb %0, %1" : "=r"(found) : "r"(address));
    return found & 0x1fff00;
}

static void none_of_its_entries_is_left(void)
{
    for (uint32_t index = 0; index < XCHAL_MPU_ENTRIES; index++) {
        uint32_t start, attributes;

        MPU_READ(index, start, attributes);
        CHECK((start & LOCKED) && attributes != OPEN);
    }
    CHECK_EQ(attributes_at(DUET_ROM_BASE - 1), SHUT);
    CHECK_EQ(attributes_at(DUET_ROM_BASE), 0x1e500);
    CHECK_EQ(attributes_at(DUET_GUEST_RAM_BASE), 0x1ef00);
    CHECK_EQ(attributes_at(UINT32_MAX), SHUT);
}

int main(void)
{
    RUN(none_of_its_entries_is_left);
    return check_finish();
}
