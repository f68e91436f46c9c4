"""Solve the game's levels. The solver is given the puzzles alone; records only score it."""

import argparse
import math
import statistics

from tests.benchmarks.solve_clock import add_arguments, results_of
from tests.official import official_rows
from yardspec.engines import fast, reference
from yardspec.formats.codes import from_code
from yardspec.model import Level, Rules, Verdict
from yardspec.running.unspecified import reaches_unspecified
from yardspec.solving.tasks import Size

BANDS = [(1, 4), (5, 9), (10, 30)]


def main():
    arguments = parse_arguments()
    rows = official_rows()[:: arguments.every]
    low, high = arguments.difficulty
    rows = [row for row in rows if not arguments.only or row["level_slug"] in arguments.only]
    rows = sorted((row for row in rows if low <= difficulty(row) <= high), key=difficulty)
    cases = [(row, turns) for row in rows for turns in arguments.turns]
    records = {puzzle(row, turns): record(row) for row, turns in cases}

    def is_enough(level, size, seconds):
        return seconds > arguments.patience and size <= records[level]

    results = results_of(list(records), arguments, arguments.results, is_enough)
    scored = []
    for (row, _), result in zip(cases, results, strict=True):
        check(result)
        size = result.solutions[0].size if result.solutions else "-"
        print(
            f"{result.puzzle.name:24} {difficulty(row):2} {result.status:8} "
            f"{result.seconds:5.2f} s  {size!s:6} record {record(row)}",
            flush=True,
        )
        scored.append((row, result))
    for low, high in [*BANDS, (1, 30)]:
        if band := [pair for pair in scored if low <= difficulty(pair[0]) <= high]:
            print(f"difficulty {low}-{high}: {(minimized if arguments.minimize else solved)(band)}")
    print("unsolved:", [result.puzzle.name for _, result in scored if not result.solutions])
    report_beaten(scored)


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser, timeout=60)
    parser.add_argument("--turns", type=int, nargs="+", default=[0], help="quarter turns")
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--every", type=int, default=1, help="take every n-th level of the table")
    parser.add_argument("--difficulty", type=int, nargs=2, default=(1, 30))
    parser.add_argument("--results", help="a file to resume from")
    parser.add_argument(
        "--patience",
        type=float,
        default=math.inf,
        help="with --cpu-time: after so many seconds, stop a level once it has its record",
    )
    return parser.parse_args()


def puzzle(row, turns):
    name = row["level_slug"] + (f"_{turns}" if turns else "")
    return Level(name, from_code(row["puzzle_string"]).turned(turns), Rules.GAME)


def difficulty(row):
    return int(row["wrenches"])


def record(row):
    return Size(int(row["best_track_cells"]), int(row["best_additional_segments"]))


def check(result):
    assert result.status != "impossible", result
    for solution in result.solutions:
        assert solution.board.without_rails() == result.puzzle.board
        for engine in (reference, fast):
            assert engine.run(solution.board, Rules.GAME) == (Verdict.WON, solution.steps)


def solved(band):
    seconds = [result.seconds for _, result in band]
    return (
        f"{sum(bool(result.solutions) for _, result in band)} of {len(band)} solved, "
        f"median {statistics.median(seconds):.2f} s, {sum(s <= 1 for s in seconds)} within 1 s"
    )


def minimized(band):
    pairs = [(result.solutions[0].size, record(row)) for row, result in band if result.solutions]
    return (
        f"{len(band)} levels, {sum(ours == theirs for ours, theirs in pairs)} matched, "
        f"{sum(ours < theirs for ours, theirs in pairs)} beaten, "
        f"{sum(result.status == 'optimal' for _, result in band)} proved optimal"
    )


def report_beaten(scored):
    for row, result in scored:
        for solution in result.solutions:
            if solution.size < record(row):
                doubtful = reaches_unspecified(solution.board, Rules.GAME)
                print(
                    f"beaten: {result.puzzle.name}, {solution.size} against {record(row)}; "
                    f"{'reaches an' if doubtful else 'reaches no'} unspecified corner"
                )
            elif solution.size > record(row) and result.status == "optimal":
                print(f"CONFLICT: {result.puzzle.name} is called optimal above its record")


if __name__ == "__main__":
    main()
