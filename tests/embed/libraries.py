"""Builds libraries with `kiln lib` and `kiln emit --lib`, and hosts with pkg-config, as a user would.

usage: libraries.py BUILD_FOLDER
"""
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from expect import check_output

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples" / "embed"
HEADER = HERE.parent.parent / "include" / "kiln" / "kiln.h"
BUILD = Path(sys.argv.pop(1)).resolve()
KILN = BUILD / "kiln"
STRICT = ["-Wall", "-Wextra", "-Werror"]


def run(*command: object) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def flags(*arguments: str) -> list[str]:
    return run("pkg-config", "--cflags", "--libs", *arguments).split()


class Libraries(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)
        os.environ["PKG_CONFIG_PATH"] = f"out:{BUILD}"

    def check_host(self, source: Path, *arguments: str) -> None:
        run("cc", *STRICT, source, "-o", "host", *arguments)
        check_output(source, ["./host"])

    def test_two_libraries_in_one_program(self) -> None:
        shop = EXAMPLES / "library" / "shop.c"
        run(KILN, "lib", shop.with_name("pricing.tengo"), "-o", "out")
        run(KILN, "lib", shop.with_name("tax.tf"), "-o", "out")
        self.check_host(shop, "-std=c99", "-pedantic", *flags("pricing", "tax"), "-Wl,-rpath,out")
        check_output(shop.with_suffix(".py"), [sys.executable, str(shop.with_suffix(".py")), "out/libpricing.so"])

        self.assertIn("/* The tax on an amount. */\n"
                      "tax_status tax_rates_vat(tax *self, double amount, double *result);",
                      Path("out/tax.h").read_text())
        self.assertIn("/* The percentage off an order of this amount. */", Path("out/pricing.h").read_text())
        exported = run("nm", "-D", "--defined-only", "-j", "out/libpricing.so").split()
        self.assertEqual(exported,
                         ["kiln_pricing_" + name for name in ("limit_memory", "limit_time", "open_limited")] +
                         ["pricing_" + name for name in
                          ("call_json", "close", "discount", "error", "get_currency", "open", "total")])
        self.assertNotRegex(run("readelf", "-d", "out/libpricing.so"), "kiln|re2|gmp")

        for shared in Path("out").glob("*.so"):
            shared.unlink()
        self.check_host(shop, *flags("--static", "pricing", "tax"))

    def test_awkward_names_as_source(self) -> None:
        run(KILN, "emit", "--lib", HERE / "modules" / "awkward.tengo", "-o", "awkward.c")
        run(KILN, "emit", "--lib", HERE / "modules" / "typed.tf", "--name", "typed", "-o", "typed.c")
        run("c++", *STRICT, "-fsyntax-only", "-x", "c++", "awkward.h", "typed.h")
        self.check_host(HERE / "modules" / "host.c", "-I.", "awkward.c", "typed.c", *flags("kiln-runtime"))

    def test_a_name_that_c_cannot_have(self) -> None:
        Path("int.tengo").write_text("export 1")
        self.assertIn("script_int_open(void)", run(KILN, "emit", "--lib", "int.tengo"))
        with self.assertRaisesRegex(AssertionError, "--name takes"):
            run(KILN, "lib", "int.tengo", "--name", "a-b")

    def test_eval_in_both_libraries(self) -> None:
        Path("calc.tf").write_text("import core from 'std'; export library l { f: (x) -> core.eval(x); }")
        Path("host.c").write_text('#include <calc.h>\n#include <stdio.h>\n'
                                  'int main(void) { puts(calc_call_json(calc_open(), "l.f", "[\\"6 * 7\\"]")); }\n'
                                  '// expect: 42\n')
        self.assertEqual(run(KILN, "lib", "calc.tf", "-o", "out"), "")
        self.check_host(Path("host.c"), "-Iout", "-Lout", "-lcalc", "-Wl,-rpath,out")
        Path("out/libcalc.so").unlink()
        self.check_host(Path("host.c"), *flags("calc"))

    def test_limits(self) -> None:
        run(KILN, "lib", HERE / "modules" / "greedy.tengo", "-o", "out")
        self.check_host(HERE / "modules" / "limited.c", *flags("greedy"), "-Wl,-rpath,out")

    def test_a_host_of_kiln_h(self) -> None:
        self.check_host(EXAMPLES / "sheet.c", *flags("kiln"))

    def test_a_host_that_asks_for_the_system_compiler(self) -> None:
        Path("cc").write_text('#!/bin/sh\necho >>compilations\nexec cc "$@"\n')
        Path("cc").chmod(0o755)
        with mock.patch.dict(os.environ, CC=os.path.abspath("cc"), XDG_CACHE_HOME=os.getcwd()):
            for package in ("kiln", "kiln-shared"):
                self.check_host(HERE / "modules" / "optimized.c", *flags(package), f"-Wl,-rpath,{BUILD}")
        self.assertEqual(Path("compilations").read_text(), "\n" * 3, "one for each script; the rest are cached")

    def test_the_hosts_of_past_releases(self) -> None:
        hosts = list((HERE / "compatibility").glob("host-*.c"))
        self.assertTrue(hosts)
        for host in hosts:
            for package in ("kiln", "kiln-shared"):
                run("cc", "-std=c99", host, "-o", "host", *flags(package), f"-Wl,-rpath,{BUILD}")
                self.assertEqual(run("./host"), "ok\n")
                self.assertEqual("[libkiln.so.0]" in run("readelf", "-d", "host"), package == "kiln-shared")

    def test_the_shared_library_exports_the_header(self) -> None:
        header = re.sub(r"/\*.*?\*/|typedef \w+\*? \w+\*? ?\w*\(", "", HEADER.read_text(), flags=re.DOTALL)
        declared = set(re.findall(r"\b(kiln_\w+(?=\()|kiln_\w+_layout\b)", header))
        exported = set(run("nm", "-D", "--defined-only", "-j", BUILD / "libkiln.so").split())
        self.assertEqual(exported, {"KILN_0"} | {name + "@@KILN_0" for name in declared})

    def test_the_shared_library_in_python_and_in_a_plug_in(self) -> None:
        script, plugin = EXAMPLES / "shipping.py", EXAMPLES / "plugin"
        check_output(script, [sys.executable, str(script), str(BUILD / "libkiln.so.0")])
        run("cc", *STRICT, "-shared", "-fPIC", plugin / "plugin.c", "-o", "plugin.so", *flags("kiln-shared"),
            f"-Wl,-rpath,{BUILD}")
        self.check_host(plugin / "loader.c")


if __name__ == "__main__":
    unittest.main()
