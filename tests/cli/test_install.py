"""An installation that has been moved, as a shell, pkg-config, man and another CMake project see it;
and a CMake project that fetches kiln instead."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from user import BUILD, ROOT, UserCase

HELLO = 'import("fmt").println(import("text").re_find("l+", "hello")[0][0].text)\n'


class ProjectCase(UserCase):
    def build_project(self, *options):
        shutil.copytree(ROOT / "tests/cli/project", self.folder / "my project")
        self.execute("cmake", "-S", "my project", "-B", "out", "-G", "Ninja", *options)
        self.execute("cmake", "--build", "out")
        self.assertEqual(self.shell("out/report; out/shop"), "19\n119 7\n")
        self.assertIn(self.shell("out/version"), self.shell("kiln --version"))

    def check_project_follows_imports(self):
        self.assertIn("no work to do", self.execute("cmake", "--build", "out").stdout)
        self.write("my project/parts/rate.tengo", "export 20\n")
        self.write("my project/parts/reduced.tf", "export library reduced { rate: 5; }\n")
        self.execute("cmake", "--build", "out")
        self.assertEqual(self.shell("out/report; out/shop"), "20\n120 5\n")


class Installed(ProjectCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="kiln-install-")
        cls.addClassCleanup(folder.cleanup)
        first, cls.prefix = Path(folder.name) / "first", Path(folder.name) / "moved"
        subprocess.run(["cmake", "--install", BUILD, "--prefix", first], check=True, stdout=subprocess.DEVNULL)
        first.rename(cls.prefix)

    def setUp(self):
        super().setUp()
        self.environment |= {"PATH": f"{self.prefix}/bin:{os.environ['PATH']}",
                             "PKG_CONFIG_PATH": str(next(self.prefix.rglob("pkgconfig")))}

    def test_it_builds_directly_and_through_pkg_config(self):
        self.write("hello.tengo", HELLO)
        output = self.shell(f"""ln -s {self.prefix}/bin/kiln link && ./link build hello.tengo && ./hello
                                kiln emit hello.tengo -o emitted.c
                                cc emitted.c $(pkg-config --cflags --libs kiln-runtime) && ./a.out""")
        self.assertEqual(output, "ll\nll\n")

    def test_a_host_builds_through_pkg_config(self):
        examples = self.prefix / "share/doc/kiln/examples/embed"
        self.assertNotEqual(self.shell(f"cc {examples}/rules.c $(pkg-config --cflags --libs kiln) && ./a.out"), "")

    def test_no_file_that_builds_read_names_where_it_came_from(self):
        files = [*self.prefix.rglob("*.pc"), *self.prefix.rglob("*.cmake")]
        self.assertGreater(len(files), 3)
        for file in files:
            for origin in [ROOT, BUILD, self.prefix.with_name("first")]:
                self.assertNotIn(f"{origin}/", file.read_text(), file)

    def test_the_binary_runs_scripts_when_copied_alone(self):
        shutil.copy(self.prefix / "bin/kiln", self.folder)
        self.assertEqual(self.execute("./kiln", "run", "-", given=HELLO).stdout, "ll\n")
        self.assertNotRegex(self.shell("readelf -d kiln"), "libedit|libtinfo|libtcc")
        self.assertIn("whole installation", self.execute("./kiln", "build", "-", given=HELLO, status=1).stderr)

    def test_the_man_page_has_every_command(self):
        page = (self.prefix / "share/man/man1/kiln.1").read_text()
        for command in self.commands():
            self.assertIn(f".SS {command}\n.B kiln {command} ", page)
        self.assertIn(r"\-\-max\-memory", page)

    def test_bash_completion(self):
        def complete(*words):
            return self.shell(f"""source {self.prefix}/share/bash-completion/completions/kiln
                                  COMP_WORDS=({" ".join(words)}) COMP_CWORD={len(words) - 1}
                                  _kiln kiln {words[-1]} {words[-2]}; echo "${{COMPREPLY[@]}}" """).split()

        self.assertEqual(complete("kiln", "r"), ["run", "repl"])
        self.assertEqual(complete("kiln", "run", "--t"), ["--timeout"])
        self.assertEqual(complete("kiln", "repl", "--lang", "tw"), ["tweakflow"])
        self.assertEqual(complete("kiln", "emit", "--stop-after", "a"), ["allocations", "appending"])
        self.assertEqual(complete("kiln", "emit", "--stop-after", "l"), ["lowering"])
        self.assertEqual(complete("kiln", "run", "scri"), [])

    def test_the_notices_are_installed(self):
        documents = self.prefix / "share/doc/kiln"
        self.assertEqual((documents / "NOTICE").read_text(), (ROOT / "NOTICE").read_text())
        if Path("/usr/share/doc/libre2-dev/copyright").exists():
            self.assertIn("Lucent", (documents / "notices/libre2-dev").read_text())

    def test_a_cmake_project_follows_imports(self):
        self.build_project(f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertIn(f"{self.prefix}/lib", self.shell("ldd out/version"))
        self.check_project_follows_imports()


class Fetched(ProjectCase):
    def test_a_cmake_project_gets_the_same_from_a_git_url(self):
        for part in ["CMakeLists.txt", "cmake", "compiler", "include", "lib", "runtime", "tools"]:
            self.shell(f"mkdir -p origin; cp -r '{ROOT / part}' origin")
        self.shell("""cd origin; git init -q -b main; git add .
                      git -c user.name=test -c user.email=test@example.org commit -qm kiln""")
        # Compiling kiln again would take minutes, so its objects come from the build that is being tested.
        self.write("reuse", f"""#!/bin/sh
            for word; do case $previous in -o) output=$word ;; -MF) depfile=$word ;; esac; previous=$word; done
            built='{BUILD}'/${{output#_deps/kiln-build/}}
            [ -e "$built" ] || exec "$@"
            cp "$built" "$output" && echo "$output:" >"$depfile"\n""")
        (self.folder / "reuse").chmod(0o755)
        self.build_project(f"-DKILN_URL=file://{self.folder}/origin",
                           f"-DCMAKE_RUNTIME_OUTPUT_DIRECTORY={self.folder}/out",
                           *(f"-DCMAKE_{name}_COMPILER_LAUNCHER={self.folder}/reuse" for name in ["C", "CXX"]))
        self.check_project_follows_imports()

        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (self.folder / "out/CMakeCache.txt").read_text())
        self.assertRegex(self.shell("ninja -C out -t commands kiln"), r" -O2 .* -c .*/collector[.]cpp")
        self.assertNotIn("unit_tests", self.shell("ninja -C out -t targets all"))
        self.execute("cmake", "--install", "out", "--prefix", "installed")
        self.assertNotIn("installed", self.files())
