/* SPDX-License-Identifier: Apache-2.0 */
/*
 * RPMsg: messages between endpoints, over two virtqueues in shared memory. It needs no RTOS and no
 * heap, and runs in either world of any processor. The peer is not trusted.
 *
 * Each function names its calling context:
 *   any       a thread, a callback, or an interrupt that the port's lock masks
 *   control   anywhere that does not interrupt duet_rpmsg_poll(); callbacks are allowed
 * Callbacks run inside duet_rpmsg_poll(), with the lock free. No function here blocks.
 */
#ifndef DUET_RPMSG_H
#define DUET_RPMSG_H

#include <duet/rpmsg_wire.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    DUET_RPMSG_OK = 0,
    DUET_RPMSG_ERROR_PARAMETER = -1, /* a closed endpoint, a buffer not held, a bad argument */
    DUET_RPMSG_ERROR_LAYOUT = -2,    /* virtqueues or buffers are misaligned or do not fit */
    DUET_RPMSG_ERROR_DOWN = -3,      /* the link is down */
    DUET_RPMSG_ERROR_FULL = -4,      /* no free buffer; DUET_RPMSG_WRITABLE will follow */
    DUET_RPMSG_ERROR_SIZE = -5,      /* the message or name does not fit; nothing was cut */
    DUET_RPMSG_ERROR_UNBOUND = -6,   /* the destination is not known yet */
    DUET_RPMSG_ERROR_IN_USE = -7,    /* the address or the endpoint is taken */
    DUET_RPMSG_ERROR_TIMEOUT = -8,   /* blocking layer only */
    DUET_RPMSG_ERROR_DENIED = -9,    /* the memory or the interrupt is not this link's to use */
    DUET_RPMSG_ERROR_STALE = -10,    /* the peer runs an earlier session; restart it */
} duet_rpmsg_status_t;

typedef enum {
    DUET_RPMSG_UP,
    DUET_RPMSG_DOWN,     /* give back every buffer held: the link stays down until then */
    DUET_RPMSG_BOUND,    /* the peer announced this endpoint's name, and `peer` is set */
    DUET_RPMSG_UNBOUND,  /* the peer withdrew the name */
    DUET_RPMSG_WRITABLE, /* a buffer is free, after DUET_RPMSG_ERROR_FULL on this link */
} duet_rpmsg_event_t;

typedef enum {
    DUET_RPMSG_REMOTE,
    DUET_RPMSG_HOST,       /* of a Duet remote: up once the remote has joined */
    DUET_RPMSG_PLAIN_HOST, /* of OpenAMP or RPMsg-Lite, which do not say so: up at once */
} duet_rpmsg_role_t;

typedef struct duet_rpmsg_link duet_rpmsg_link_t;
typedef struct duet_rpmsg_endpoint duet_rpmsg_endpoint_t;

/*
 * A buffer on loan from the link. `data` is word-aligned and in shared memory, where the peer can
 * read and change it at any time: copy a value out before checking it. Do not write to a received
 * message.
 */
typedef struct {
    void *data;      /* NULL once given back */
    size_t length;   /* of a received message; or the room in a buffer to be sent; read-only */
    uint32_t source; /* of a received message */
    uint32_t id;     /* private */
    uint32_t room;   /* private */
} duet_rpmsg_buffer_t;

/* The message is valid until the callback returns, unless it calls duet_rpmsg_hold(). */
typedef void duet_rpmsg_receive_fn(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message);
typedef void duet_rpmsg_event_fn(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event);

/* Must outlive the link, in memory that the peer cannot write. */
typedef struct {
    duet_rpmsg_role_t role;

    /* The shared region, aligned to 16 and to `align`. It holds the virtqueues and buffers. */
    void *memory;
    uint32_t memory_size;
    uint64_t host_address;   /* the region's address in descriptors: the host's physical one */
    uint32_t remote_address; /* its address in the resource table: the remote's own */

    /*
     * The resource table, inside the region or not; NULL with RPMsg-Lite. If it has no RPMsg
     * entry, the library replaces it with one that describes the layout below. A remote takes its
     * virtqueues from the table; a host never does.
     */
    void *table;
    uint32_t table_size;

    uint32_t ring_offset[2];
    uint32_t buffer_offset; /* host only: 2 * buffer_count buffers */
    uint32_t buffer_size;   /* host only: with the header, a multiple of 4 */
    uint32_t buffer_count;  /* each way, a power of two; the most that a remote accepts */
    uint32_t align;         /* of the virtqueues, a power of two; 16 or more for RPMsg-Lite */
    uint16_t *notes;        /* private memory for DUET_RPMSG_NOTES(buffer_count) elements */

    /*
     * Interrupts the peer about virtqueue 0 or 1. A mailbox that carries a word should send
     * duet_rpmsg_notify_id(). Called in any context; must never block.
     */
    void (*kick)(duet_rpmsg_link_t *link, unsigned ring);
    /*
     * Has duet_rpmsg_poll() called soon, though the peer has not kicked. Called in any context.
     * May be NULL if the application polls regularly.
     */
    void (*wake)(duet_rpmsg_link_t *link);
    /* Optional: hears of announcements that no endpoint takes, and may open one in answer. */
    void (*announced)(duet_rpmsg_link_t *link, const char *name, uint32_t address, bool created);
    void *context; /* the application's */

    /*
     * The peer is this core's other world, and sees memory through the same cache. Otherwise a link
     * in a cached region of the board is maintained, and `align`, `buffer_offset` and `buffer_size`
     * must be multiples of the cache's line.
     */
    bool same_core;
} duet_rpmsg_config_t;

#define DUET_RPMSG_NOTES(count) (2U * (count))

/* The usual layout of a shared region: table, virtqueue 0, virtqueue 1, buffers. */
#define DUET_RPMSG_RING_OFFSET(ring, count, align)                      \
    (DUET_RPMSG_ROUND_UP((uint32_t)sizeof(duet_rpmsg_table_t), align) + \
     (ring)*DUET_RPMSG_ROUND_UP(DUET_RPMSG_RING_SIZE(count, align), align))
#define DUET_RPMSG_MEMORY_SIZE(count, size, align) \
    (DUET_RPMSG_RING_OFFSET(2U, count, align) + 2U * (count) * (size))

/* Initialises the members of a duet_rpmsg_config_t for that layout. `alignment` is 16 or more. */
#define DUET_RPMSG_LAYOUT(base, count, size, alignment)                                          \
    .memory = (void *)(base), .table = (void *)(base), .table_size = sizeof(duet_rpmsg_table_t), \
    .ring_offset = {DUET_RPMSG_RING_OFFSET(0U, count, alignment),                                \
                    DUET_RPMSG_RING_OFFSET(1U, count, alignment)},                               \
    .buffer_offset = DUET_RPMSG_RING_OFFSET(2U, count, alignment), .buffer_size = (size),        \
    .buffer_count = (count), .align = (alignment)

typedef struct {
    uint32_t dropped;   /* messages to an address with no endpoint */
    uint32_t malformed; /* messages with an impossible length, and bad announcements */
    uint32_t faults;    /* bad indices, descriptors or virtqueues; each takes the link down */
    uint32_t downs;     /* times that the link went down */
    uint32_t full;      /* sends that found no free buffer */
} duet_rpmsg_counters_t;

struct duet_rpmsg_endpoint {
    void *context;    /* the application's; the library leaves it alone */
    uint32_t address; /* read-only */
    /*
     * Where duet_rpmsg_send() sends: DUET_RPMSG_ANY until an announcement, the first message or
     * the application sets it, and again when the link goes down.
     */
    uint32_t peer;
    duet_rpmsg_link_t *link; /* read-only; NULL when closed */

    /* Private. */
    duet_rpmsg_endpoint_t *next;
    duet_rpmsg_receive_fn *receive;
    duet_rpmsg_event_fn *event;
    const char *name;
    bool bound;
    bool unannounced;
};

/* Private: one direction of a link. */
typedef struct {
    volatile duet_rpmsg_list_t *in;  /* the list that the peer writes */
    volatile duet_rpmsg_list_t *out; /* the list that this side writes */
    volatile uint16_t *mark;
    uint16_t *notes;
    uint32_t mask;
    uint32_t in_index;
    uint32_t out_index;
    volatile uint8_t *base; /* a host's buffers; a remote's descriptors */
    uint32_t address;       /* as in the table */
    unsigned ring;
} duet_rpmsg_queue_t;

/* The application may read `config` and `counters`. The rest is private, most used first. */
struct duet_rpmsg_link {
    const duet_rpmsg_config_t *config;
    volatile int32_t state;
    duet_rpmsg_endpoint_t *endpoints;
    uint32_t buffer_size;
    uint32_t spare;
    volatile uint32_t starved;
    const volatile duet_rpmsg_device_t *device;
    void (*kick)(duet_rpmsg_link_t *link, unsigned ring);
    duet_rpmsg_queue_t tx;
    duet_rpmsg_queue_t rx;
    duet_rpmsg_buffer_t message; /* the one being delivered */
    duet_rpmsg_endpoint_t *walk;
    uint32_t address_high;
    /* The last place where a header fits in the region: its offset, and its two addresses. */
    uint32_t last_offset;
    uint32_t last_address;
    uint8_t *last_header;
    uint32_t next_address;
    unsigned budget;
    uint32_t never_held; /* received buffers below this number exist and have not been held */
    uint32_t idle_polls; /* counts on while names are repeated; otherwise 0 */
    duet_rpmsg_status_t obstacle;
    bool told_up;
    bool stopped;
    bool peer_is_duet;
    bool peer_binds_late;
    bool always_kick; /* for a message, though the peer asks for none */
    bool cached;      /* the port maintains the cache for it */
    duet_rpmsg_counters_t counters;
    duet_rpmsg_endpoint_t name_service; /* always the last in the list */
    duet_rpmsg_device_t no_device;      /* stands in for the table's entry until one is found */
};

/*
 * Starts a link and calls `wake`. Shared memory is untouched until the first duet_rpmsg_poll(), so
 * endpoints opened before that miss nothing. Either side may start first. Any context, while the
 * link is not in use. Errors: PARAMETER (no kick or notes), LAYOUT.
 */
duet_rpmsg_status_t duet_rpmsg_start(duet_rpmsg_link_t *link, const duet_rpmsg_config_t *config);

/* Takes the link down until it is started again, and tells the peer. Control, not a callback. */
void duet_rpmsg_stop(duet_rpmsg_link_t *link);

/*
 * Takes the link down, to begin again from clean virtqueues. A Duet peer goes along with that. Any
 * other has to be restarted, unless no message has passed yet. Any context.
 */
void duet_rpmsg_reset(duet_rpmsg_link_t *link);

/*
 * Tells a DUET_RPMSG_PLAIN_HOST that its remote has been halted, or has not begun to run, and
 * clears the virtqueues. Start the remote once the link is up again. Control.
 */
void duet_rpmsg_forget_remote(duet_rpmsg_link_t *link);

/*
 * Delivers events and at most `budget` messages; `budget` is at least 1. Call it after every kick
 * and every `wake`, having cleared the interrupt first. Returns true if work is left, for which no
 * further kick will come. Any context, but one call at a time for each link.
 */
bool duet_rpmsg_poll(duet_rpmsg_link_t *link, unsigned budget);

/*
 * Whether the link waits for something that a stock peer does without a kick. While it does, call
 * duet_rpmsg_poll() about every millisecond. Ask after each poll; `wake` is called when it becomes
 * true between polls. Any context.
 */
bool duet_rpmsg_needs_polling(const duet_rpmsg_link_t *link);

/* What the resource table calls virtqueue 0 or 1; without a table, `ring` itself. Any context. */
uint32_t duet_rpmsg_notify_id(duet_rpmsg_link_t *link, unsigned ring);

/* Whether a session is in progress. Any context. */
static inline bool duet_rpmsg_is_up(const duet_rpmsg_link_t *link)
{
    return link->state > 0;
}

/*
 * Returns OK if the link is up, or else what the last duet_rpmsg_poll() found in its way:
 *   DOWN    the peer has not got far enough, or the link is stopped
 *   IN_USE  a buffer is still held or acquired
 *   LAYOUT  the host's virtqueues or features are not acceptable
 *   STALE   the peer runs on the virtqueues of an earlier session
 * Any context.
 */
static inline duet_rpmsg_status_t duet_rpmsg_diagnose(const duet_rpmsg_link_t *link)
{
    return duet_rpmsg_is_up(link) ? DUET_RPMSG_OK : link->obstacle;
}

/*
 * Opens an endpoint at `address`, or at a free one for DUET_RPMSG_ANY. It stays open while the link
 * goes down and up. With a `name`, which must outlive it, it is announced each time that the link
 * comes up, and binds to the peer's endpoint of that name. `name` and `event` may be NULL. Control.
 * Errors: PARAMETER, SIZE (the name), IN_USE.
 */
duet_rpmsg_status_t duet_rpmsg_open(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_link_t *link,
                                    const char *name, uint32_t address,
                                    duet_rpmsg_receive_fn *receive, duet_rpmsg_event_fn *event);

/*
 * Closes an endpoint and withdraws its name. The library does not touch it again, even when this
 * is called from its own callback. Control.
 * Errors: PARAMETER; FULL if it is closed but the peer could not be told.
 */
duet_rpmsg_status_t duet_rpmsg_close(duet_rpmsg_endpoint_t *endpoint);

/*
 * Copies and sends a message. Word-aligned data is fastest. Any context.
 * Errors: PARAMETER, UNBOUND, DOWN, FULL, SIZE.
 */
duet_rpmsg_status_t duet_rpmsg_send_to(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                       const void *data, size_t length);

/* The same, to the endpoint's `peer`. */
static inline duet_rpmsg_status_t duet_rpmsg_send(duet_rpmsg_endpoint_t *endpoint, const void *data,
                                                  size_t length)
{
    return duet_rpmsg_send_to(endpoint, endpoint->peer, data, length);
}

/* Borrows an empty buffer to fill in place, then commit or cancel. Any. Errors: DOWN, FULL. */
duet_rpmsg_status_t duet_rpmsg_acquire(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer);

/*
 * Sends the first `length` bytes of an acquired buffer. Any context.
 * Errors: PARAMETER, UNBOUND and SIZE leave the buffer with the caller; DOWN takes it back.
 */
duet_rpmsg_status_t duet_rpmsg_commit(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                      duet_rpmsg_buffer_t *buffer, size_t length);

/* Gives an acquired buffer back unsent. Any context. Errors: PARAMETER. */
duet_rpmsg_status_t duet_rpmsg_cancel(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer);

/*
 * Keeps a message beyond its receive callback, until duet_rpmsg_release(). Only in that callback,
 * once, and with the pointer that it was given.
 */
duet_rpmsg_buffer_t duet_rpmsg_hold(duet_rpmsg_buffer_t *message);

/* Gives a held message back, in any order. Any context. Errors: PARAMETER. */
duet_rpmsg_status_t duet_rpmsg_release(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message);

/*
 * Cache hooks, which the application supplies if it builds the library with DUET_RPMSG_CACHED=1.
 * Duet's own images need none for the regions that their board lists as cached.
 * Each acts on every line that the range touches and has finished when it returns. Any context.
 */
void duet_rpmsg_cache_clean(duet_rpmsg_link_t *link, const volatile void *start, size_t size);
void duet_rpmsg_cache_invalidate(duet_rpmsg_link_t *link, const volatile void *start, size_t size);

#ifdef __cplusplus
}
#endif

#endif
