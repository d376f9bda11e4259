"""Dependencies run one way: see the folder table in docs/architecture.md."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LANGUAGES = ["tengo", "tweakflow"]

# A file belongs to the layer that has the longest prefix of its path.
PREFIXES = {
    "runtime": ["runtime/", "include/kiln/internal/"],
    "source": ["compiler/source/", "compiler/options.h"],
    "ir": ["compiler/ir/"],
    "passes": ["compiler/passes/"],
    "emit": ["compiler/emit/"],
    "backend": ["compiler/backend/"],
    "tiers": ["compiler/tiers/"],
    "driver": ["compiler/"],
    "embed": ["compiler/embed/", "include/kiln/", "include/kiln/internal/go.h"],
    "cli": ["compiler/cli/"],
    **{f"{name} runtime": [f"runtime/{name}/", f"include/kiln/internal/{name}.h"] for name in LANGUAGES},
    **{f"{name} library": [f"lib/{name}/"] for name in LANGUAGES},
    **{f"{name} front end": [f"compiler/{name}/"] for name in LANGUAGES},
}
# A layer may include these, and all that they may.
BUILDS_ON = {
    "runtime": [],
    "source": ["runtime"],
    "ir": ["source"],
    "passes": ["ir"],
    "emit": ["ir"],
    "backend": ["emit"],
    "tiers": ["passes", "backend"],
    "driver": ["tiers", *(f"{name} front end" for name in LANGUAGES)],
    "embed": ["driver"],
    "cli": ["embed"],
    **{f"{name} runtime": ["runtime"] for name in LANGUAGES},
    **{f"{name} library": [f"{name} runtime"] for name in LANGUAGES},
    **{f"{name} front end": [f"{name} library", "ir"] for name in LANGUAGES},
}
EXCEPTIONS = {
    # The engine keeps the Compilation that it runs.
    ("compiler/tiers/engine.h", "compiler/compile.h"),
    # libtcc is given the address of all that generated C can call.
    *(("compiler/backend/runtime_symbols.c", f"include/kiln/internal/{name}.h") for name in LANGUAGES),
}


def layer_of(path):
    return max((len(prefix), layer) for layer, prefixes in PREFIXES.items()
               for prefix in prefixes if path.startswith(prefix))[1]


def may_include(layer, other):
    return layer == other or any(may_include(below, other) for below in BUILDS_ON[layer])


def sources():
    for folder in ["compiler", "include", "lib", "runtime"]:
        for file in sorted((ROOT / folder).rglob("*")):
            if file.suffix in (".h", ".c", ".cpp"):
                yield str(file.relative_to(ROOT)), file.read_text(encoding="utf-8")


def wrong_includes(path, text):
    for name in re.findall(r'^#\s*include ["<]((?:compiler|kiln|lib|runtime|\.\.)/[^">]+)', text, re.MULTILINE):
        target = "include/" + name if name.startswith("kiln/") else name
        if ".." in name:
            yield f"{path} includes {name}, which does not start at the project's root"
        elif not may_include(layer_of(path), layer_of(target)) and (path, target) not in EXCEPTIONS:
            yield f"{path} ({layer_of(path)}) includes {target} ({layer_of(target)})"


class Layers(unittest.TestCase):
    maxDiff = None

    def test_includes_lead_only_to_lower_layers(self):
        self.assertEqual([fault for path, text in sources() for fault in wrong_includes(path, text)], [])

    def test_shared_code_names_no_language(self):
        shared = {"runtime", "ir", "passes", "emit", "tiers"}
        faults = [f"{path}: {line.strip()}" for path, text in sources() if layer_of(path) in shared
                  for line in re.sub(r"//.*|/\*[\s\S]*?\*/", "", text).splitlines()
                  if re.search("|".join(LANGUAGES), line, re.IGNORECASE)]
        self.assertEqual(faults, [])

    def test_the_rules_refuse_what_they_should(self):
        for path, name in [("compiler/tengo/lower/a.cpp", "compiler/passes/passes.h"),
                           ("compiler/tweakflow/a.cpp", "compiler/tiers/engine.h"),
                           ("compiler/tweakflow/a.cpp", "compiler/tengo/front_end.h"),
                           ("runtime/tengo/a.cpp", "compiler/ir/ir.h"),
                           ("lib/tengo/a.cpp", "runtime/tweakflow/errors.h"),
                           ("runtime/heap/a.cpp", "kiln/internal/tengo.h"),
                           ("compiler/passes/a.cpp", "lib/tengo/modules.h"),
                           ("compiler/emit/a.cpp", "compiler/compile.h"),
                           ("compiler/ir/a.cpp", "../tengo/front_end.h")]:
            with self.subTest(path=path, name=name):
                self.assertTrue(list(wrong_includes(path, f'#include "{name}"\n')))
