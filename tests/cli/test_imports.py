"""Where imports are found, and how depfiles name them."""

import os
import shutil

from harness import KILN, Case


class Links(Case):
    def link(self, name, target):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).symlink_to(self.folder / target)
        return name

    def test_tengo_imports_lie_beside_the_link_or_the_file(self):
        self.write("app/src/main.tengo", 'import("fmt").println(import("near"), import("../far"), import("linked"))')
        self.write("app/src/near.tengo", "export 1")
        self.write("app/far.tengo", "export 2")
        self.write("vendor/linked.tengo", 'export import("./own")')
        self.write("vendor/own.tengo", "export 3")
        self.link("app/src/linked.tengo", "vendor/linked.tengo")
        self.succeeds(self.kiln("run", self.link("bin/tool", "app/src/main.tengo")), "123")
        self.succeeds(self.kiln("run", self.link("current", "app/src") + "/main.tengo"), "123")
        self.write("bin/near.tengo", "export 7")
        self.succeeds(self.kiln("run", "bin/tool"), "723")

    def test_tweakflow_imports_lie_beside_the_link_or_the_file(self):
        self.write("app/main.tf", 'import a from "./near"; import b from "far";'
                                  'library main { main: () -> a.x + b.x; }')
        self.write("app/near.tf", "export library a { x: 1; }")
        self.write("app/far.tf", "export library b { x: 20; }")
        self.succeeds(self.kiln("run", self.link("bin/tool.tf", "app/main.tf")), "21")


class Depfiles(Case):
    # Each build appends a line to `builds`.
    COMMAND = '"$$KILN" emit main.tengo -o main.c --depfile main.d && echo >>builds'
    RECIPES = {"make": ("Makefile", f"main.c: main.tengo\n\t{COMMAND}\n-include main.d\n"),
               "ninja": ("build.ninja", f"rule kiln\n  command = {COMMAND}\n  depfile = main.d\n"
                                        "build main.c: kiln main.tengo\n")}

    def rebuilds(self, tool, project):
        builds = self.folder / project / "builds"
        builds.unlink(missing_ok=True)
        self.succeeds(self.start(tool, "-C", project, KILN=str(KILN), MAKEFLAGS=""))
        return builds.exists()

    def change(self, project, name, text):
        """File times may be coarse, so this waits until the file is newer than the output."""
        output = self.folder / project / "main.c"
        while os.stat(self.folder / self.write(f"{project}/{name}", text)).st_mtime_ns <= output.stat().st_mtime_ns:
            pass

    def follow_an_import(self, tool, project, library):
        self.write(f"{project}/{self.RECIPES[tool][0]}", self.RECIPES[tool][1])
        self.write(f"{project}/main.tengo", f"x := import(`./{library}/part`)")
        self.write(f"{project}/{library}/part.tengo", "export 1")
        self.assertEqual([self.rebuilds(tool, project), self.rebuilds(tool, project)], [True, False])
        self.change(project, f"{library}/part.tengo", "export 2")
        self.assertEqual([self.rebuilds(tool, project), self.rebuilds(tool, project)], [True, False])
        self.change(project, "main.tengo", "x := 3")
        shutil.rmtree(self.folder / project / library)
        self.assertEqual([self.rebuilds(tool, project), self.rebuilds(tool, project)], [True, False])
        self.assertFalse((self.folder / project / "main.d.links").exists())

    def follow_imports(self, tool):
        for name in ["plain", "a b#c$d", "~!@+,{é}", *(f"a{c}b" for c in ":;|&'\"%=*[(\\\t\n")]:
            with self.subTest(name):
                self.follow_an_import(tool, f"./{name}", "lib")
                self.follow_an_import(tool, "project", name)

    def test_make(self):
        self.follow_imports("make")

    def test_ninja(self):
        self.follow_imports("ninja")
