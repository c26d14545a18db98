# SPDX-License-Identifier: Apache-2.0
"""RPMsg's protections against stock and hostile peers, and those of the guest's loader."""

RESTARTS = "host.rpmsg_stock_restarts"
TRAFFIC = "host.rpmsg_stock_traffic"
HOSTILE = "host.rpmsg_hostile"

MUTANTS = {
    "src/rpmsg/link.h": [
        ("a remote heeds the host's reset", RESTARTS,
         "(device->status & DUET_RPMSG_STATUS_READY) != 0", "true"),
        ("a remote notices moved rings", RESTARTS,
         "device->ring[0].address == link->tx.address", "true"),
        ("a remote notices cleared rings", RESTARTS, "(mark & state)", "((mark | 1) & state)"),
    ],
    "src/rpmsg/link.c": [
        ("a freed buffer is not wiped", RESTARTS,
         "if (buffers_are_safe(link))", "if (buffers_are_safe(link) || true)"),
        ("a held message is not delivered again", HOSTILE, "link->never_held = 0;"),
    ],
    "src/rpmsg/ring.h": [
        ("descriptors' flags are checked", TRAFFIC,
         "settled(flags) == DUET_RPMSG_DESCRIPTOR_WRITE", "true"),
        ("a buffer begins inside the window", HOSTILE, "behind > link->last_offset", "false"),
        ("a buffer ends inside the window", HOSTILE, "room > behind", "false"),
    ],
    "src/rpmsg/session.c": [
        ("a plain host does not rewind a live remote", RESTARTS,
         "bool watched = stock_remote_may_run(link);",
         "bool watched = stock_remote_may_run(link) && false;"),
        ("a remote waits for RPMsg-Lite's send buffers", RESTARTS, " && (table || !quiet)"),
        ("event indices are refused", TRAFFIC, "& DUET_RPMSG_FEATURE_EVENTS)", "& 0)"),
    ],
    "src/rpmsg/transfer.c": [
        ("a late commit writes no header", RESTARTS,
         "link_standing(link, link_mark(link, &link->tx)) != AS_NOBODY", "true"),
    ],
    "src/rpmsg/os/guest_link.c": [
        ("receiving is charged to the guest", "hetero.worlds_flood",
         "duet_ns_charge(RECEIVE_PRICE + link->message.length);"),
        ("the guest cannot waive the charge for a reply", "hetero.worlds_flood",
         "driver->link.always_kick = true;"),
    ],
    "boards/xtensa/xls-virt/duet_links.h": [
        ("AN's link has a limit", "rpmsg.main_processor",
         "DUET_LINK_ARM_NORMAL_SHARE 50U", "DUET_LINK_ARM_NORMAL_SHARE 100U"),
    ],
    "src/remoteproc/secure/loader.c": [
        ("the loader hears one request a period", "rpmsg.loader", "osDelay(PERIOD)", "osDelay(1)"),
        ("a request from before the reset starts nothing", "rpmsg.loader",
         "follow(read_request(), false);"),
    ],
}
