/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What RPMsg keeps in shared memory, as Linux, OpenAMP and RPMsg-Lite lay it out. All fields are
 * little-endian.
 *
 * Public are DUET_RPMSG_ANY, DUET_RPMSG_HEADER_SIZE, DUET_RPMSG_NAME_SIZE, DUET_RPMSG_RING_SIZE(),
 * DUET_RPMSG_TABLE(), DUET_RPMSG_DEVICE() and duet_rpmsg_table_t with its members. The other names
 * are the library's.
 */
#ifndef DUET_RPMSG_WIRE_H
#define DUET_RPMSG_WIRE_H

#include <stddef.h>
#include <stdint.h>

#define DUET_RPMSG_HEADER_SIZE   16U
#define DUET_RPMSG_NAME_SIZE     32U /* with the NUL */
#define DUET_RPMSG_NAME_SERVICE  53U
#define DUET_RPMSG_FIRST_DYNAMIC 1024U
#define DUET_RPMSG_ANY           0xffffffffU

typedef struct {
    uint32_t source;
    uint32_t destination;
    uint32_t reserved;
    uint16_t length; /* of the payload */
    uint16_t flags;
} duet_rpmsg_header_t;

#define DUET_RPMSG_NAME_DESTROY 1U

typedef struct {
    char name[DUET_RPMSG_NAME_SIZE];
    uint32_t address;
    uint32_t flags;
} duet_rpmsg_announcement_t;

#define DUET_RPMSG_DESCRIPTOR_NEXT     1U
#define DUET_RPMSG_DESCRIPTOR_WRITE    2U
#define DUET_RPMSG_DESCRIPTOR_INDIRECT 4U

typedef struct {
    uint32_t address_low;
    uint32_t address_high;
    uint32_t length;
    uint16_t flags;
    uint16_t next;
} duet_rpmsg_descriptor_t;

#define DUET_RPMSG_NO_KICK 1U

/* Begins both lists of a virtqueue. */
typedef struct {
    uint16_t flags;
    uint16_t index;
} duet_rpmsg_list_t;

typedef struct {
    uint32_t id;
    uint32_t length;
} duet_rpmsg_used_t;

typedef struct {
    duet_rpmsg_list_t head;
    uint16_t slot[];
} duet_rpmsg_avail_list_t;

typedef struct {
    duet_rpmsg_list_t head;
    duet_rpmsg_used_t slot[];
} duet_rpmsg_used_list_t;

#define DUET_RPMSG_ROUND_UP(size, align)     (((size) + (align)-1U) & ~((align)-1U))
#define DUET_RPMSG_USED_OFFSET(count, align) DUET_RPMSG_ROUND_UP(18U * (count) + 6U, align)
#define DUET_RPMSG_RING_SIZE(count, align) \
    (DUET_RPMSG_USED_OFFSET(count, align) + 8U * (count) + 6U)

#define DUET_RPMSG_RESOURCE_DEVICE    3U
#define DUET_RPMSG_DEVICE_ID          7U
#define DUET_RPMSG_FEATURE_NAMES      1U
#define DUET_RPMSG_FEATURE_EVENTS     (1U << 29)
#define DUET_RPMSG_STATUS_READY       0x04U
#define DUET_RPMSG_STATUS_NEEDS_RESET 0x40U
#define DUET_RPMSG_STATUS_FAILED      0x80U

typedef struct {
    uint32_t address; /* as the remote sees it */
    uint32_t align;
    uint32_t count;
    uint32_t notify_id;
    uint32_t reserved;
} duet_rpmsg_ring_entry_t;

/* A resource table's entry for an RPMsg device. */
typedef struct {
    uint32_t type;
    uint32_t id;
    uint32_t notify_id;
    uint32_t features_offered;
    uint32_t features_accepted;
    uint32_t config_length;
    uint8_t status;
    uint8_t ring_count;
    uint8_t reserved[2];
    duet_rpmsg_ring_entry_t ring[2];
} duet_rpmsg_device_t;

/* The smallest resource table. The library also reads tables that have other entries. */
typedef struct {
    uint32_t version;
    uint32_t entry_count;
    uint32_t reserved[2];
    uint32_t offset[1];
    duet_rpmsg_device_t device;
} duet_rpmsg_table_t;

/* Initialises a duet_rpmsg_device_t. An address of DUET_RPMSG_ANY leaves it to the host. */
#define DUET_RPMSG_DEVICE(ring0, ring1, count, align)                                   \
    {                                                                                   \
        .type = DUET_RPMSG_RESOURCE_DEVICE, .id = DUET_RPMSG_DEVICE_ID, .notify_id = 2, \
        .features_offered = DUET_RPMSG_FEATURE_NAMES, .ring_count = 2,                  \
        .ring = {{(ring0), (align), (count), 0, 0}, {(ring1), (align), (count), 1, 0}}, \
    }

/* Initialises a duet_rpmsg_table_t, for a host that finds it in the section .resource_table. */
#define DUET_RPMSG_TABLE(ring0, ring1, count, align)                                      \
    {                                                                                     \
        .version = 1, .entry_count = 1, .offset = {offsetof(duet_rpmsg_table_t, device)}, \
        .device = DUET_RPMSG_DEVICE(ring0, ring1, count, align),                          \
    }

#ifndef __cplusplus
_Static_assert(sizeof(duet_rpmsg_header_t) == DUET_RPMSG_HEADER_SIZE, "wire format");
_Static_assert(sizeof(duet_rpmsg_announcement_t) == 40, "wire format");
_Static_assert(sizeof(duet_rpmsg_descriptor_t) == 16, "wire format");
_Static_assert(sizeof(duet_rpmsg_table_t) == 88, "wire format");
#endif

#endif
