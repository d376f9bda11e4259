"""A native that is left out of its file's list compiles, but no script can call it.

The linker can tell, since it drops what nothing refers to. So each native in the runtime's archive must be left in
an executable that uses the whole compiler.
"""

import os
import re
import subprocess
import unittest


def defined_symbols(file):
    return subprocess.run(["nm", "--defined-only", "--demangle", file], capture_output=True, text=True,
                          check=True).stdout


class Natives(unittest.TestCase):
    def test_the_compiler_reaches_every_native(self):
        # KILN_NATIVE(id, ...) defines kl_<id>, whose entry is native_entry<id_body>.
        entries = re.findall(r"native_entry<&\(?(?:\w+::)*(\w+)_body\b", defined_symbols(os.environ["KILN_RUNTIME"]))
        self.assertGreater(len(set(entries)), 400, "natives are no longer recognised by their symbols")
        linked = set(defined_symbols(os.environ["KILN_LINKED"]).split())
        self.assertEqual(sorted(f"kl_{name}" for name in set(entries) if f"kl_{name}" not in linked), [],
                         "add these to the list at the end of their file")
