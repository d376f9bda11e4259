#!/usr/bin/env python3
"""Times executables beside versions of themselves that differ in a way which should not matter.

One is nbody with a line that never runs. The other is an allocating loop beside a million idle objects. It also
reports the longest stall of a loop that keeps replacing such objects, which is the collector's longest pause.
"""

import argparse
import resource
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROUNDS = 7
COLD_LINES = {
    "a spread call": "advance([bodies, 0.01]...)",
    "an error": 'fmt.println(error({step: step, bodies: bodies}))',
    "a copy": "bodies = copy(bodies)",
    "a frozen copy": "fmt.println(freeze(bodies))",
    "printing as JSON": 'fmt.println(string(import("json").encode(bodies)))',
    "an added field": 'bodies[0].name = "sun"',
    "a deleted field": 'delete(bodies[0], "mass")',
    "a computed key": 'bodies[0]["x" + step] = 1.0',
    "a loop over fields": "for key, value in bodies[0] { fmt.println(key, value) }",
    "another shape": "bodies = append(bodies, {mass: 1.0, x: 0.0, y: 0.0, z: 0.0, vx: 0.0, vy: 0.0, vz: 0.0})",
    "an int for a float": "bodies[0].vx = 0",
    "a call through a table": 'enum := import("enum"); {show: fmt.println, each: enum.each}[string(step)](bodies)',
}
IDLE = """
times := import("times")
idle := []
for i := 0; i < COUNT; i++ { idle = append(idle, {id: i, name: "idle"}) }
recent := [{id: 0}, {id: 1}]
start := times.now()
for i := 0; i < 20000000; i++ { recent[i & 1] = {id: i, pair: [i, recent[0].id]} }
import("fmt").println(times.since(start) / 1e9, " ", len(idle))
"""
STALLS = """
times := import("times")
kept := []
for i := 0; i < 1000000; i++ { kept = append(kept, {id: i, name: "idle"}) }
stalls := []
last := times.now()
for i := 0; i < 200000; i++ {
    for j := 0; j < 100; j++ { kept[j == 0 ? i * 7919 % len(kept) : 0] = {id: i, name: "item " + j} }
    now := times.now()
    if now - last > 50000 { stalls = append(stalls, now - last) }
    last = now
}
for i := 0; i < 3 * len(kept); i++ {
    kept[i % len(kept)] = {id: i, name: "idle"}
    if i % 100 > 0 { continue }
    now := times.now()
    if now - last > 50000 { stalls = append(stalls, now - last) }
    last = now
}
for stall in stalls { import("fmt").println(stall / 1e6) }
"""


def build(kiln: Path, source: str, executable: Path) -> Path:
    script = executable.with_suffix(".tengo")
    script.write_text(source)
    subprocess.run([kiln, "build", script, "-o", executable], check=True)
    return executable


def cpu_seconds(executable: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([executable], check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def printed_numbers(executable: Path) -> list[float]:
    return [float(word) for word in subprocess.check_output([executable]).split()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kiln", type=Path, default=HERE.parent / "build/kiln")
    kiln = parser.parse_args().kiln
    nbody = (HERE / "tengo/nbody.tengo").read_text()
    step = "\tadvance(bodies, 0.01)\n"
    assert step in nbody
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plain = build(kiln, nbody, folder / "plain")
        for what, line in COLD_LINES.items():
            changed = build(kiln, nbody.replace(step, f"{step}if bodies[0].x > 1e9 {{ {line} }}\n"), folder / "changed")
            with_line, without = map(min, zip(*((cpu_seconds(changed), cpu_seconds(plain)) for _ in range(ROUNDS))))
            print(f"nbody with {what} that never runs: {with_line / without:.2f}", flush=True)

        loops = [build(kiln, IDLE.replace("COUNT", count), folder / f"idle{count}") for count in ("1000000", "0")]
        beside, alone = map(min, zip(*([printed_numbers(loop)[0] for loop in loops] for _ in range(ROUNDS))))
        print(f"an allocating loop beside a million idle objects: {beside / alone:.2f}")

        stalling = build(kiln, STALLS, folder / "stalls")
        stalls = min((sorted(printed_numbers(stalling)) for _ in range(3)), key=max)
        print(f"pauses with a million live objects: median {stalls[len(stalls) // 2]:.1f} ms, "
              f"longest {stalls[-1]:.1f} ms")


if __name__ == "__main__":
    main()
