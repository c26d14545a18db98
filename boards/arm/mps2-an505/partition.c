/* SPDX-License-Identifier: Apache-2.0 */
/* What N-World may reach. Everything else stays secure, as it is at reset. */
#include <stddef.h>

#include "cortex_m33.h"
#include "memory_map.h"

#define SAU_GRANULE  32U
#define SAU_ENABLE   0x1U
#define SAU_CALLABLE 0x2U

#define AIRCR_KEY          0x05fa0000U
#define AIRCR_PRIS         0x00004000U
#define AIRCR_SYSRESETREQS 0x00000008U

/* The IoT Kit's security controller, and the third SSRAM's memory protection controller. */
#define NSCCFG           0x50080014U
#define NSCCFG_CODE      0x1U
#define APBNSPPCEXP1     0x50080084U
#define PPC_UART(number) (0x20U << (number))
#define MPC_BLK_MAX      0x58009010U
#define MPC_BLK_IDX      0x58009018U
#define MPC_BLK_LUT      0x5800901cU

static const struct {
    uint32_t base;
    uint32_t size;
    uint32_t attributes;
} regions[] = {
    {NORMAL_ROM, NORMAL_ROM_SIZE, SAU_ENABLE},
    {NORMAL_RAM, NORMAL_RAM_SIZE, SAU_ENABLE},
    {NORMAL_WINDOW, WINDOW_SIZE, SAU_ENABLE},
    {NORMAL_DOORBELL, UART_SIZE, SAU_ENABLE},
    {NORMAL_CONSOLE, UART_SIZE, SAU_ENABLE},
    {SECURE_GATE, SECURE_GATE_SIZE, SAU_ENABLE | SAU_CALLABLE},
};

void partition_init(void)
{
    const uint32_t last_block_word = REGISTER(MPC_BLK_MAX);

    for (uint32_t word = 0; word <= last_block_word; ++word) {
        REGISTER(MPC_BLK_IDX) = word;
        REGISTER(MPC_BLK_LUT) = UINT32_MAX;
    }
    REGISTER(APBNSPPCEXP1) = PPC_UART(2) | PPC_UART(3);
    REGISTER(NSCCFG) = NSCCFG_CODE;

    for (size_t i = 0; i < sizeof(regions) / sizeof(regions[0]); ++i) {
        REGISTER(SAU_RNR) = i;
        REGISTER(SAU_RBAR) = regions[i].base;
        REGISTER(SAU_RLAR) =
            (regions[i].base + regions[i].size - SAU_GRANULE) | regions[i].attributes;
    }
    REGISTER(SAU_CTRL) = SAU_ENABLE;

    /* PRIS confines N-World's priorities and masks to the half below S-World's priority 0. */
    REGISTER(AIRCR) = AIRCR_KEY | AIRCR_PRIS | AIRCR_SYSRESETREQS;
    synchronise();
}
