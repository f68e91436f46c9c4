"""From the game's codes to verdicts: in the API against the reference, and through the command.

python -m tests.benchmarks.codes_to_verdicts [MILLIONS]    # the longest list; 10 by default
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

import yardspec
from tests.official import official_codes


def in_the_api():
    from tests.benchmarks.engine_speed import best_seconds, report

    text = official_codes()
    boards = [yardspec.from_code(line.split()[1]) for line in text.splitlines()]
    levels = [yardspec.Level("level", board, "game") for board in boards]

    def on_the_reference():
        return [yardspec.run(level, "game", engine="reference").outcome for level in levels]

    outcomes = on_the_reference()
    steps = sum(outcome.steps for outcome in outcomes)
    print(f"{len(levels)} solutions, {steps:,} steps, on one core")
    baseline = steps / best_seconds(on_the_reference, 5)
    report("the reference, from boards in memory", baseline, baseline)
    for name, job in {
        "run_batch(codes), with splitting the text": lambda: yardspec.run_batch(
            text.split()[1::2], jobs=1
        ),
        "run_batch(loads(text))": lambda: yardspec.run_batch(yardspec.loads(text), jobs=1),
    }.items():
        assert job() == outcomes
        report(name, steps / best_seconds(job, 200), baseline)


def spoiled(line, dice):
    """With one cell's rails changed, which loses most levels."""
    start = line.rindex("_")
    at = dice.choice([at for at in range(start + 1, len(line)) if line[at].isalpha()])
    return line[:at] + dice.choice("hovCJQrtDF") + line[at + 1 :]


def command(name, lines, count, folder, heading=""):
    path = Path(folder, "codes.txt")
    with path.open("w") as file:
        file.write(heading)
        file.writelines(f"{number}-{line}\n" for number, line in enumerate(islice(lines, count)))
    start = time.perf_counter()
    arguments = [sys.executable, "-m", "yardspec", "run", "--json", path]
    process = subprocess.Popen(arguments, stdout=subprocess.PIPE)
    with process.stdout as output:
        assert sum(part.count(b"\n") for part in iter(lambda: output.read(2**20), b"")) == count
    _, process.returncode, usage = os.wait4(process.pid, 0)
    seconds, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    memory = usage.ru_maxrss / 1024
    print(f"  {count:>10,} {name:<28}{seconds:>7.1f} s {cpu:>7.1f} s of CPU {memory:>5.0f} MB")


def through_the_command(millions):
    print("`yardspec run --json`, start-up included")
    lines, dice = official_codes().splitlines(), random.Random(0)
    with tempfile.TemporaryDirectory() as folder:
        for count in sorted({100_000, 1_000_000, millions * 1_000_000}):
            command("solutions", cycle(lines), count, folder)
        command("spoiled solutions", (spoiled(line, dice) for line in cycle(lines)), 10**6, folder)
        rows = [line.replace(" ", ",").replace("_", ",") for line in lines]
        command("rows of a table", cycle(rows), 10**6, folder, "name,puzzle,solution\n")


if __name__ == "__main__":
    # First, since a child's peak memory starts at that of its parent.
    through_the_command(int(sys.argv[1]) if sys.argv[1:] else 10)
    in_the_api()
