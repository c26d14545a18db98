# SPDX-License-Identifier: Apache-2.0
#
# The example of docs/rpmsg.md. The test manual.sessions runs it.

duet_add_image(messages_secure WORLD secure SOURCES secure.c)
duet_add_image(messages_guest WORLD normal SOURCES guest.c)
duet_add_run(NAME messages FIRMWARE messages_secure GUEST messages_guest)
