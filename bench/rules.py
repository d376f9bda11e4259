#!/usr/bin/env python3
"""Times a host that compiles a rule and runs it once, through kiln.h and through d5/tengo, in turns."""

import argparse
import subprocess


def rule(lines: int) -> str:
    text = ["score := amount * 2 + 1"]
    for i in range(1, lines // 5 + 1):
        text += [f'limit{i} := {{low: {i}, high: {i * 7}, name: "tier {i}"}}',
                 f"if amount > limit{i}.low && score % 3 != 0 {{",
                 f"\tscore += limit{i}.high - len(limit{i}.name)",
                 "} else { score = score * 2 % 1000 }",
                 f'label{i} := score > 100 ? "big " + limit{i}.name : "small"']
    return "\n".join(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kiln_host", help="built from bench/embed/compile_rule.c")
    parser.add_argument("tengo_host", help="built from bindings/go/internal/rule")
    options = parser.parse_args()
    for lines in (1, 30, 300):
        turns = [[float(subprocess.check_output([host, rule(lines)]))
                  for host in (options.kiln_host, options.tengo_host)] for _ in range(3)]
        ours, theirs = map(min, zip(*turns))
        print(f"a rule of {lines:3} lines: kiln {ours:6.1f} µs, d5/tengo {theirs:6.1f} µs: {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
