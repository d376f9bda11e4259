#!/usr/bin/env python3
"""Times the answers of `kiln lsp`, each right after an edit. The first comes from a new server."""

import argparse
import ctypes
import re
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests/cli"))

from language_client import Client  # noqa: E402

FEATURES = ["documentSymbol", "completion", "definition", "references", "hover"]


def time_answer(client: Client, name: str, feature: str, line: int, character: int) -> tuple[float, float]:
    """The server's CPU time and the time on the clock, in milliseconds, with the diagnostics of the edit."""
    server_clock = ctypes.c_int()
    ctypes.CDLL(None).clock_getcpuclockid(client.process.pid, ctypes.byref(server_clock))
    origin = {"line": 0, "character": 0}
    used, start = time.clock_gettime(server_clock.value), time.perf_counter()
    client.change(name, text=" ", range={"start": origin, "end": origin})
    client.ask(feature, name, line, character)
    return (time.clock_gettime(server_clock.value) - used) * 1000, (time.perf_counter() - start) * 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="the script to edit; its folder is the workspace")
    parser.add_argument("--kiln", type=Path, default=ROOT / "build/kiln")
    arguments = parser.parse_args()

    text = arguments.file.read_text(encoding="utf-8")
    members = [(number, found.end()) for number, line in enumerate(text.split("\n"))
               if (found := re.search(r"^[^/\"#]*?[a-z]\.(?=[a-z])", line))]
    places = members[len(members) // 2:][:9]
    print(f"{'worst, in ms':16}{'CPU':>8}{'clock':>8}")
    for feature in FEATURES:
        client = Client(arguments.kiln.resolve(), arguments.file.resolve().parent)
        client.open(arguments.file.name, text)
        used, waited = zip(*(time_answer(client, arguments.file.name, feature, *place) for place in places))
        print(f"{feature:16}{max(used):8.0f}{max(waited):8.0f}")
        client.finish()


if __name__ == "__main__":
    main()
