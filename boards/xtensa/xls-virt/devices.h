/* SPDX-License-Identifier: Apache-2.0 */
/* The registers of xls-virt's peripherals. */
#ifndef XLS_VIRT_DEVICES_H
#define XLS_VIRT_DEVICES_H

#define SECURE_CONSOLE (DUET_SECURE_DEVICES_BASE + 0x0000)
#define TIMER          (DUET_SECURE_DEVICES_BASE + 0x1000)
#define LATCH          (DUET_SECURE_DEVICES_BASE + 0x2000)
#define XS_DOORBELL    (DUET_SECURE_DEVICES_BASE + 0x3000)
#define RANDOM         (DUET_SECURE_DEVICES_BASE + 0x5000)
#define POWER          (DUET_SECURE_DEVICES_BASE + 0x6000)
#define NORMAL_CONSOLE (DUET_NORMAL_DEVICES_BASE + 0x0000)
#define AN_DOORBELL    (DUET_NORMAL_DEVICES_BASE + 0x2000)

/* A 16550. While CONSOLE_DIVISOR_ACCESS is set, its first two registers are the divisor. */
#define CONSOLE_DATA           0x00
#define CONSOLE_DIVISOR_LOW    0x00
#define CONSOLE_INTERRUPTS     0x04
#define CONSOLE_DIVISOR_HIGH   0x04
#define CONSOLE_FIFO_CONTROL   0x08 /* read: the pending interrupt */
#define CONSOLE_LINE_CONTROL   0x0c
#define CONSOLE_MODEM_CONTROL  0x10
#define CONSOLE_STATUS         0x14
#define CONSOLE_MODEM_STATUS   0x18
#define CONSOLE_SCRATCH        0x1c
#define CONSOLE_FIFOS_RESET    0x07 /* in CONSOLE_FIFO_CONTROL: on, and both emptied */
#define CONSOLE_DIVISOR_ACCESS 0x80 /* in CONSOLE_LINE_CONTROL */
#define CONSOLE_LOOPBACK       0x10 /* in CONSOLE_MODEM_CONTROL */
#define CONSOLE_RX_IS_READY    0x01 /* in CONSOLE_STATUS */
#define CONSOLE_TX_IS_FREE     0x20 /* in CONSOLE_STATUS */

#define TIMER_COUNT_LOW  0x0
#define TIMER_COUNT_HIGH 0x4
#define TIMER_CHANNEL(n) (TIMER + 0x20 + 0x10 * (n))
#define TICK_CHANNEL     TIMER_CHANNEL(0)
#define ALARM_CHANNEL    TIMER_CHANNEL(1)
#define SPARE_CHANNEL    TIMER_CHANNEL(3)
#define GUARD_CHANNEL    TIMER_CHANNEL(5)
#define CHANNEL_COMPARE  0x0
#define CHANNEL_DELAY    0x4
#define CHANNEL_STOP     0x8

#define LATCH_SET   0x0
#define LATCH_CLEAR 0x4

#define DOORBELL_RING    0x0
#define DOORBELL_PENDING 0x4

#endif
