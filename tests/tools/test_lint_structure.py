"""Lint finds a layer that looks upward, a circle, and a second version of a path."""


from duet_tools.lint import structure
from duet_tools.project import Project
from support import ScratchTest


def function(name, body="", before="void"):
    return f"{before} {name}(void)\n{{\n    {body}\n}}\n"


class StructureTest(ScratchTest):
    def violations(self, files):
        written = [self.write(name, text) for name, text in files.items()]
        found = list(structure.violations(Project(self.scratch, self.scratch / "out")))
        for path in written:
            path.unlink()
        return found

    def circles(self, files):
        """Return the set of parts in each circle."""
        titles = (each.splitlines()[0] for each in self.violations(files))
        return [set(title.removeprefix("a circle: ").split(" -> ")) for title in titles]


class Layers(StructureTest):
    def test_includes_point_one_way(self):
        for header in (
            "include/cmsis_os2.h", "include/duet/monitor.h", "include/duet/rpmsg.h",
            "src/kernel/core/wait.h", "src/kernel/objects/mutex.h", "src/monitor/world.h",
            "src/rpmsg/ring.h", "src/rpmsg/os/driver.h", "src/guest/start.h", "tests/check.h",
            "src/services/x/abi.h", "src/services/x/client/stub.h", "src/services/x/secure/key.h",
        ):
            self.write(header, "")
        for name, include, allowed in (
            ("src/kernel/core/a.c", "<cmsis_os2.h>", True),
            ("src/kernel/core/a.c", "<duet/monitor.h>", False),
            ("src/kernel/core/a.c", '"../../guest/start.h"', False),
            ("src/kernel/core/a.c", '"kernel/objects/mutex.h"', False),
            ("src/kernel/objects/a.c", '"kernel/core/wait.h"', True),
            ("src/kernel/objects/mutex.c", '"mutex.h"', True),
            ("src/kernel/objects/mut.c", '"mutex.h"', False),
            ("src/arch/xtensa/a.S", '"monitor/world.h"', False),
            ("src/monitor/a.c", '"kernel/core/wait.h"', False),
            ("src/monitor/a.c", '"start.h"', False),
            ("src/monitor/a.c", '"check.h"', False),
            ("src/guest/a.c", '"monitor/world.h"', False),
            ("src/rpmsg/a.c", '"ring.h"', True),
            ("src/rpmsg/a.c", "<duet/rpmsg.h>", True),
            ("src/rpmsg/a.c", "<string.h>", True),
            ("src/rpmsg/a.c", "<cmsis_os2.h>", False),
            ("src/rpmsg/a.c", '"os/driver.h"', False),
            ("src/rpmsg/os/a.c", "<cmsis_os2.h>", True),
            ("src/schedule/a.c", "<duet/monitor.h>", True),
            ("src/schedule/a.c", '"kernel/core/wait.h"', False),
            ("src/services/x/client/a.c", '"../abi.h"', True),
            ("src/services/x/client/a.c", '"../secure/key.h"', False),
            ("src/services/x/secure/a.c", '"../client/stub.h"', False),
            ("src/services/y/secure/a.c", '"services/x/secure/key.h"', True),
            ("include/duet/a.h", '"monitor/world.h"', False),
        ):
            with self.subTest(f"{name} includes {include}"):
                found = self.violations({name: f"\n#include {include}\n"})
                places = [each.split()[0] for each in found]
                self.assertEqual(places, [] if allowed else [f"{name}:2:"])

    def test_an_object_does_not_call_another_through_the_public_header(self):
        (found,) = self.violations({
            "src/kernel/objects/queue.c": function("osPut", "osAllocate();"),
            "src/kernel/objects/pool.c": function("osAllocate"),
        })
        self.assertIn("queue.c:3: calls osAllocate() of src/kernel/objects/pool.c, but", found)

    def test_a_call_does_not_lead_into_the_other_world(self):
        self.assertEqual(self.violations({
            "src/services/x/client/a.c": function("psa_sign", "send();"),
            "src/services/x/secure/b.c": function("send", "psa_sign();"),
        }), [])

    def test_no_code_depends_on_the_optimisation(self):
        (found,) = self.violations({"src/guest/a.S": "\n#ifdef __OPTIMIZE_SIZE__\n#endif\n"})
        self.assertIn("src/guest/a.S:2: __OPTIMIZE_SIZE__", found)


class Circles(StructureTest):
    def test_between_the_modules_of_a_folder(self):
        files = {f"src/m/{name}.h": "" for name in "abc"}
        files |= {"src/m/a.c": '#include "a.h"\n#include "b.h"\n', "src/m/b.S": '#include "c.h"\n'}
        self.assertEqual(self.circles(files), [])
        files["src/m/c.c"] = '#include "m/a.h"\n'
        self.assertEqual(self.circles(files), [{"src/m/a", "src/m/b", "src/m/c"}])

    def test_between_folders_whose_files_form_none(self):
        files = {"src/x/low.h": "", "src/y/deep/low.h": "", "src/x/a.c": '#include "deep/low.h"\n'}
        self.assertEqual(self.circles(files), [])
        files["src/y/b.c"] = '#include "x/low.h"\n'
        self.assertEqual(self.circles(files), [{"src/x/", "src/y/"}])

    def test_the_report_shows_every_step(self):
        (found,) = self.violations({"m/a.h": '\n#include "b.h"\n', "m/b.h": '#include "a.h"\n'})
        self.assertCountEqual(
            found.splitlines()[1:], ["    m/a.h:2: includes m/b.h", "    m/b.h:1: includes m/a.h"]
        )

    def test_each_circle_is_reported(self):
        files = {f"{a}.h": f'#include "{b}.h"\n' for a, b in ("ab", "ba", "cd", "dc")}
        self.assertCountEqual(self.circles(files), [{"a", "b"}, {"c", "d"}])

    def test_a_header_that_the_build_chooses_makes_none(self):
        files = {f"boards/{name}/map.h": "#include <duet/board.h>\n" for name in "ab"}
        self.assertEqual(self.circles({**files, "include/duet/board.h": "#include <map.h>\n"}), [])

    def test_a_shared_header_does_not_hide_one(self):
        files = {"src/m/a.c": function("a", "b();"), "src/m/b.c": function("b", "return a();")}
        self.assertEqual(self.circles(files), [{"src/m/a", "src/m/b"}])

    def test_what_is_not_a_call_makes_none(self):
        for b in (
            function("b", '/* a() */ puts("a()"); other->a(); beta();'),
            function("a", before="static void") + function("b", "a();"),
            "#pragma weak a\n" + function("b", "a();"),
            "void a(void) __attribute__((weak));\n" + function("b", "a();"),
            function("b", "a();", before="__attribute__((weak)) void"),
        ):
            with self.subTest(b):
                files = {"src/m/a.c": function("a", "b();"), "src/m/b.c": b}
                self.assertEqual(self.circles(files), [])

    def test_between_python_modules(self):
        for back in ("from . import a", "from .a import X", "import p.a", "def f():\n import p.a"):
            with self.subTest(back):
                files = {"tools/p/a.py": "import os\nfrom . import b\n", "tools/p/b.py": back}
                self.assertEqual(self.circles(files), [{"tools/p/a", "tools/p/b"}])

    def test_between_python_packages(self):
        files = {
            "tools/p/x/one.py": "from ..y import low\n", "tools/p/y/low.py": "",
            "tools/p/x/__init__.py": "", "tools/p/y/two.py": "from ..x import NAME\n",
        }
        self.assertEqual(self.circles(files), [{"tools/p/x/", "tools/p/y/"}])
