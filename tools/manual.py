#!/usr/bin/env python3
"""Rewrites the manual's tables of library functions from what `kiln doc` says.

A table stands between the comments `<!-- kiln doc ARGUMENTS -->` and `<!-- end -->`.
"""

import argparse
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TABLE = re.compile(r"(<!-- kiln doc (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)


def with_fresh_tables(page: str, kiln: Path) -> str:
    def refresh(table: re.Match[str]) -> str:
        command = [str(kiln), "doc", "--markdown", *table[2].split()]
        return f"{table[1]}{subprocess.check_output(command, cwd=ROOT / 'docs', encoding='utf-8')}\n{table[3]}"

    return TABLE.sub(refresh, page)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kiln", type=Path, default=ROOT / "build/kiln")
    parser.add_argument("--check", action="store_true", help="change nothing, and fail if a table is out of date")
    arguments = parser.parse_args()

    status = 0
    for path in sorted(ROOT.glob("docs/*.md")):
        page = path.read_text(encoding="utf-8")
        fresh = with_fresh_tables(page, arguments.kiln.resolve())
        if fresh != page and arguments.check:
            print(f"{path.name} is out of date; run tools/manual.py", file=sys.stderr)
            status = 1
        elif fresh != page:
            path.write_text(fresh, encoding="utf-8")
    return status


if __name__ == "__main__":
    sys.exit(main())
