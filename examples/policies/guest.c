/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that takes all the time that it can get. */

int main(void)
{
    for (;;) {
    }
}
