/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The initramfs's init: loads the modules, runs /program, and ends. PSCI carries no exit status, so
 * it switches off if the program succeeded and resets if anything failed.
 */
#include <fcntl.h>
#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

_Noreturn static void finish(bool succeeded)
{
    tcdrain(STDOUT_FILENO);
    reboot(succeeded ? RB_POWER_OFF : RB_AUTOBOOT);
    _exit(1);
}

static void require(bool succeeded, const char *subject)
{
    if (!succeeded) {
        fprintf(stderr, "init: %s: %m\n", subject);
        finish(false);
    }
}

/* In the order of their names. */
static void load_modules(void)
{
    glob_t modules;

    require(glob("/modules/*.ko", 0, NULL, &modules) == 0, "/modules");
    for (size_t i = 0; i < modules.gl_pathc; ++i) {
        const int file = open(modules.gl_pathv[i], O_RDONLY);

        require(file >= 0 && syscall(SYS_finit_module, file, "", 0) == 0, modules.gl_pathv[i]);
        close(file);
    }
    globfree(&modules);
}

int main(void)
{
    int status;

    require(mount("dev", "/dev", "devtmpfs", 0, NULL) == 0, "/dev");
    require(mount("proc", "/proc", "proc", 0, NULL) == 0, "/proc");
    require(mount("sys", "/sys", "sysfs", 0, NULL) == 0, "/sys");
    require(mount("debug", "/sys/kernel/debug", "debugfs", 0, NULL) == 0, "/sys/kernel/debug");
    load_modules();

    const pid_t program = fork();
    if (program == 0) {
        execl("/program", "program", (char *)NULL);
    }
    require(program > 0 && waitpid(program, &status, 0) == program, "/program");
    if (WIFSIGNALED(status)) {
        fprintf(stderr, "init: the program was ended by signal %d\n", WTERMSIG(status));
    } else if (WEXITSTATUS(status) != 0) {
        fprintf(stderr, "init: the program exited with %d\n", WEXITSTATUS(status));
    }
    finish(status == 0);
}
