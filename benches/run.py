#!/usr/bin/env python3
"""Times microc beside its peers, and prints ratios from this one run.

    python3 benches/run.py [--runs N] [--microc PATH] [--sysy FOLDER] [SECTION...]

Times are of whole processes, and the contestants take turns. Each round gives a ratio of its own.
"""

import argparse
import importlib.util
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import editing
from timing import Command, has, instructions, mean_ratios, peak_megabytes, race, ratios, sprint, table, with_spread

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "benches" / "programs"
COMPUTE = ["calls", "deep", "arguments", "mutual", "loops", "globals", "division", "floats"]
COMPUTE += ["branches", "expressions", "mixed"]
ARRAYS = ["sieve", "quicksort", "queens", "subsequence", "heat", "paths", "product", "elimination"]
WALKER, JIT, PYTHON, LUA, LUAJIT, GCC = "walker", "`--jit`", "CPython", "Lua 5.4", "LuaJIT", "`gcc -O2`"
LUAJIT_INTERPRETER = "`luajit -joff`"
SECTIONS = ["microc", "arrays", "instructions", "others", "growth", "editor"]


class Bench:
    def __init__(self, microc: str, runs: int, folder: Path) -> None:
        self.microc, self.runs, self.folder = microc, runs, folder
        self.tools = {tool for tool in ["lua5.4", "luajit", "gcc", "hyperfine", "valgrind"] if has(tool)}

    def contestants(self, program: str) -> dict[str, Command]:
        source = PROGRAMS / program
        commands: dict[str, Command] = {
            WALKER: [self.microc, f"{source}.mc"],
            JIT: [self.microc, "--jit", f"{source}.mc"],
            PYTHON: [sys.executable, f"{source}.py"],
        }
        if "lua5.4" in self.tools:
            commands[LUA] = ["lua5.4", f"{source}.lua"]
        if "luajit" in self.tools:
            commands[LUAJIT_INTERPRETER] = ["luajit", "-joff", f"{source}.lua"]
            commands[LUAJIT] = ["luajit", f"{source}.lua"]
        if "gcc" in self.tools:
            binary = str(self.folder / program)
            subprocess.run(["gcc", "-O2", "-o", binary, f"{source}.c"], check=True)
            commands[GCC] = [binary]
        return commands

    def microc_section(self) -> None:
        unit = LUAJIT_INTERPRETER if "luajit" in self.tools else PYTHON
        names = [name for name in self.contestants("startup") if name != unit]
        races, rows = [], []
        for program in COMPUTE + ["output"] + ["startup"] * ("hyperfine" in self.tools):
            commands = self.contestants(program)
            times = (sprint if program == "startup" else race)(commands, self.runs, self.folder)
            races += [times] * (program in COMPUTE)
            memory = " / ".join(peak_megabytes(commands[name]) for name in [WALKER, JIT])
            milliseconds = f"{statistics.median(times[unit]) * 1000:.1f}"
            rows.append([program, *(with_spread(ratios(times, name, unit)) for name in names), milliseconds, memory])
        means = [f"**{with_spread(mean_ratios(races, name, unit))}**" for name in names]
        rows.insert(len(COMPUTE), ["**geometric mean**", *means, "", ""])
        table([f"Time, with {unit} at 1", *names, f"{unit}, ms", "Peak MB: walker / `--jit`"], rows)
        print()
        for title, ours, peer in [("The walker", WALKER, LUA), (JIT, JIT, LUAJIT), (JIT, JIT, GCC)]:
            if peer in names:
                print(f"{title} takes {with_spread(mean_ratios(races, ours, peer))} times the time of {peer}.")

    def arrays_section(self) -> None:
        if not {"luajit", "gcc"} <= self.tools:
            return
        comparisons = [(WALKER, LUAJIT_INTERPRETER), (JIT, LUAJIT), (JIT, GCC)]
        races, rows = [], []
        for program in ARRAYS:
            source, binary = PROGRAMS / "arrays" / program, str(self.folder / program)
            prelude = ["-include", str(source.with_name("prelude.h"))]
            subprocess.run(["gcc", "-O2", *prelude, "-o", binary, "-x", "c", f"{source}.mc"], check=True)
            commands: dict[str, Command] = {
                WALKER: [self.microc, "--extend", "all", f"{source}.mc"],
                JIT: [self.microc, "--extend", "all", "--jit", f"{source}.mc"],
                LUAJIT_INTERPRETER: ["luajit", "-joff", f"{source}.lua"],
                LUAJIT: ["luajit", f"{source}.lua"],
                GCC: [binary],
            }
            times = race(commands, self.runs, self.folder)
            races.append(times)
            milliseconds = " / ".join(f"{statistics.median(times[name]) * 1000:.0f}" for name in [WALKER, JIT])
            rows.append([program, *(with_spread(ratios(times, *pair)) for pair in comparisons), milliseconds])
        means = [f"**{with_spread(mean_ratios(races, *pair))}**" for pair in comparisons]
        rows.append(["**geometric mean**", *means, ""])
        table(["Time", *(" / ".join(pair) for pair in comparisons), "ms: walker / `--jit`"], rows)

    def sysy_folder(self, folder: Path) -> None:
        """Each program reads its own .in file."""
        comparisons = [(JIT, GCC), (WALKER, GCC)]
        races, rows = [], []
        for source in sorted(folder.glob("*.sy")):
            binary, stdin = str(self.folder / source.stem), source.with_suffix(".in")
            # As C++, because in C a `const` is no array size.
            options = ["-O2", "-w", "-Wno-narrowing", "-fsingle-precision-constant", "-ffp-contract=off"]
            prelude = ["-include", str(PROGRAMS / "sysy.h")]
            subprocess.run(["gcc", *options, *prelude, "-o", binary, "-x", "c++", source], check=True)
            commands: dict[str, Command] = {
                JIT: [self.microc, "--jit", str(source)],
                WALKER: [self.microc, "-i", str(source)],
                GCC: [binary],
            }
            times = race(commands, self.runs, self.folder, stdin.read_text() if stdin.exists() else "")
            races.append(times)
            rows.append([source.stem, *(with_spread(ratios(times, *pair)) for pair in comparisons)])
        rows.append(["**geometric mean**", *(f"**{with_spread(mean_ratios(races, *pair))}**" for pair in comparisons)])
        table(["Time", *(" / ".join(pair) for pair in comparisons)], rows)

    def instructions_section(self) -> None:
        if not {"valgrind", "lua5.4", "gcc"} <= self.tools:
            return
        rows = []
        for program in [*COMPUTE, "startup"]:
            commands = self.contestants(program)
            count = {name: instructions(commands[name]) for name in [WALKER, LUA, JIT, GCC]}
            rows.append([program, f"{count[WALKER] / count[LUA]:.2f}", f"{count[JIT] / count[GCC]:.2f}"])
        table(["Instructions", "walker / Lua 5.4", "`--jit` / `gcc -O2`"], rows)

    def others_section(self) -> None:
        if "lua5.4" in self.tools:
            programs = ["triples.til", "collatz.til", "count.til", "recursion.fo", "reduce.fo"]
            self.against(LUA, "lua5.4", ".lua", [*programs, "stencil.mx", "cells.mx", "sort.mx"])
        if importlib.util.find_spec("numpy"):
            self.against("NumPy", sys.executable, ".py", ["runge_kutta.mx", "product.mx"])
        else:
            print("missing: NumPy; going on without it")

    def against(self, peer: str, interpreter: str, suffix: str, programs: list[str]) -> None:
        rows = []
        for program in programs:
            ours = [self.microc, str(PROGRAMS / program)]
            theirs = [interpreter, str((PROGRAMS / program).with_suffix(suffix))]
            stdin = "10000000" if program == "reduce.fo" else ""
            times = race({"ours": ours, peer: theirs}, self.runs, self.folder, stdin)
            ratio, milliseconds = with_spread(ratios(times, "ours", peer)), statistics.median(times[peer]) * 1000
            rows.append([f"`{program}`", ratio, f"{milliseconds:.0f}", peak_megabytes(ours, stdin)])
        table(["Program", f"Time, with {peer} at 1", f"{peer}, ms", "Peak MB"], rows)

    def editor_section(self) -> None:
        editing.section(self.microc)

    def large_source(self, megabytes: int) -> Path:
        function = "f{0}(a, b)\n{{\n  int c;\n  c = a * {0} + b;\n  if (c > 7) return c - 1;\n  return c / 2;\n}}\n"
        count = megabytes * 10**6 // len(function.format(10**5))
        path = self.folder / f"{megabytes}.mc"
        path.write_text("main() { print(f1(2, 3)); }\n" + "".join(map(function.format, range(count))))
        return path

    def growth_section(self) -> None:
        entries = [
            ("MicroC, a source of 1 and 10 MB", [(self.large_source(size), "") for size in [1, 10]]),
            ("Fasto, `reduce` over 1 and 10 million", [(PROGRAMS / "reduce.fo", n) for n in ["1000000", "10000000"]]),
            ("Mx, filling 20,000 and 200,000 rows", [(PROGRAMS / "fill.mx", n) for n in ["20000", "200000"]]),
            ("Mx, appending 20,000 and 200,000 rows", [(PROGRAMS / "append.mx", n) for n in ["20000", "200000"]]),
        ]
        rows = []
        for title, sizes in entries:
            runs = [([self.microc, str(path)], stdin) for path, stdin in sizes]
            small, large = (min(race({"": command}, self.runs, self.folder, stdin)[""]) for command, stdin in runs)
            memory = " / ".join(peak_megabytes(*run) for run in runs)
            rows.append([title, f"{large / small:.1f}", f"{small * 1000:.0f} / {large * 1000:.0f}", memory])
        table(["Ten times the size", "Times the time", "ms", "Peak MB"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--microc", help="the binary to time; by default it is built")
    parser.add_argument("--sysy", type=Path, metavar="FOLDER", help="time only the SysY programs in this folder")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    args = parser.parse_args()
    if not set(args.sections) <= set(SECTIONS) or args.runs < 2:
        parser.error(f"the sections are {', '.join(SECTIONS)}, and there are at least two runs")
    if not args.microc:
        subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.microc or str(ROOT / "target" / "release" / "microc"), args.runs, Path(folder))
        if args.sysy:
            return bench.sysy_folder(args.sysy)
        for section in args.sections or SECTIONS:
            getattr(bench, f"{section}_section")()


if __name__ == "__main__":
    main()
