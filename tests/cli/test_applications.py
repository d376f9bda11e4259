"""Large programs of many files: in every tier, built, and through the cache."""

import sys
from pathlib import Path

from harness import TIERS, Case

sys.path.append(str(Path(__file__).resolve().parents[2] / "bench"))
import application  # noqa: E402


class LargePrograms(Case):
    def test_an_application_gives_one_result_in_every_tier_and_built(self):
        application.write(self.folder, 2500, seed=3, by_name=True, rounds=300)
        expected = self.succeeds(self.kiln("run", "--no-opt", "main.tengo")).strip()
        for tier in TIERS:
            with self.subTest(tier):
                self.succeeds(self.kiln("run", "main.tengo", KILN_TIER=tier), expected)
        self.succeeds(self.kiln("build", "main.tengo", CFLAGS="-Wall -Wextra -Werror"))
        self.succeeds(self.start("./main"), expected)

    def test_the_cache_misses_a_changed_or_shadowing_import(self):
        self.write("app/main.tengo", 'import("fmt").println(import("part"))')
        for name, text in ("part.tengo", "1"), ("part.tengo", "2"), ("app/part.tengo", "3"):
            self.write(name, "export " + text)
            self.succeeds(self.kiln("run", "-O", "app/main.tengo"), text)
        self.succeeds(self.kiln("run", "-O", "app/main.tengo"), "3")
        self.assertEqual(len(list(self.cache.glob("kiln/*.so"))), 3)
