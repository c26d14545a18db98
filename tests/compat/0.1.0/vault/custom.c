/* SPDX-License-Identifier: Apache-2.0 */
/* A verifier of the product's own. It reads the version from the image's header. */
#include <stdio.h>

#include <duet/services/verify.h>

const char *duet_guest_verify(const duet_guest_image_t *image)
{
    printf("version %u.%u\n", image->loaded[20], image->loaded[21]);
    return image->loaded[20] == 1 ? NULL : "not of the first series";
}
