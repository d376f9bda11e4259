#!/usr/bin/env python3
"""Draws the results of bench/run.py as an SVG: each program's CPU time over that of its C twin."""

import argparse
import json
import math
from pathlib import Path
from statistics import geometric_mean

# Name, colour and outline; shapes tell them apart without the colours.
CIRCLE = "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z"
DIAMOND = "m0-6l6 6l-6 6l-6-6z"
SQUARE = "m-4.5-4.5h9v9h-9z"
TRIANGLE = "m0-6l6 11h-12z"
MARKS = {"tengo": ("Tengo VM", "#7f7f7f", SQUARE), "node": ("node", "#009e73", TRIANGLE),
         "luajit": ("LuaJIT", "#0072b2", DIAMOND), "kiln-run": ("kiln run", "#e69f00", CIRCLE),
         "kiln-build": ("kiln build", "#c2410c", CIRCLE)}
WIDTH, LEFT, TOP, ROW = 760, 130, 64, 24
LOWEST, HIGHEST = 0.5, 500.0

Ratios = dict[str, float]  # by contestant


def read_ratios(results: Path) -> dict[str, Ratios]:
    times: dict[str, Ratios] = {}
    for sample in json.loads(results.read_text())["results"]:
        times.setdefault(Path(sample["program"]).stem, {})[sample["contestant"]] = sample["cpu_seconds"]
    rows = {program: {name: row[name] / row["c"] for name in MARKS if name in row}
            for program, row in sorted(times.items()) if "c" in row}
    means = {name: geometric_mean(values) for name in MARKS
             if (values := [row[name] for row in rows.values() if name in row])}
    return rows | {"geometric mean": means}


def place(ratio: float) -> float:
    share = math.log(min(max(ratio, LOWEST), HIGHEST) / LOWEST) / math.log(HIGHEST / LOWEST)
    return round(LEFT + share * (WIDTH - LEFT - 20), 1)


def mark(name: str, x: float, y: float) -> str:
    _, colour, outline = MARKS[name]
    return f'<path d="M{x} {y}{outline}" fill="{colour}" stroke="#fff"/>'


def text(words: str, x: float, y: float, anchor: str = "start") -> str:
    return f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}">{words}</text>'


def draw(rows: dict[str, Ratios]) -> str:
    bottom = TOP + ROW * len(rows)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 24}" '
             'font-family="sans-serif" font-size="12" fill="#222">',
             '<rect width="100%" height="100%" fill="#fff"/>',
             text("CPU time over that of C (further left is faster)", LEFT, 14)]
    for number, name in enumerate(reversed(MARKS)):
        parts += [mark(name, LEFT + 6 + 110 * number, 38), text(MARKS[name][0], LEFT + 18 + 110 * number, 38)]
    for ratio in (1, 2, 5, 10, 20, 50, 100, 200):
        colour = "#222" if ratio == 1 else "#ddd"
        parts += [f'<path d="M{place(ratio)} {TOP - 10}V{bottom - 8}" stroke="{colour}"/>',
                  text("C" if ratio == 1 else f"{ratio}×", place(ratio), bottom + 4, "middle")]
    for number, (program, ratios) in enumerate(rows.items()):
        y = TOP + ROW * number
        parts += [text(program, LEFT - 12, y, "end"), *(mark(name, place(ratios[name]), y) for name in ratios)]
    return "\n".join(parts) + "\n</svg>\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="what run.py wrote for --json")
    parser.add_argument("chart", type=Path)
    arguments = parser.parse_args()
    arguments.chart.write_text(draw(read_ratios(arguments.results)), encoding="utf-8")


if __name__ == "__main__":
    main()
