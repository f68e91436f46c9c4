"""Coverage-guided fuzzing of our parsers: each must give a result or an `InputError`.

    pip install atheris
    python -m tests.benchmarks.fuzz_parsers yard --seconds 600

Whatever is read must also be written and read back equal. An input that breaks either rule, or
takes over a minute, is saved as `crash-*` or `timeout-*` in the corpus folder. To add a parser, add
a line to `targets`.
"""

import argparse
import logging
import random
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple


class Target(NamedTuple):
    read: Callable[[str], object]
    """Raises `InputError` for bad text, and anything else for a fault of ours."""
    seeds: Callable[[], list[str]]


def targets():
    from tests.formats import laws
    from tests.reduction.samples import FORMULA_SAMPLES, GRAPH_SAMPLES
    from yardspec.formats.instances.loading import read_formula

    return {
        "yard": Target(laws.hold_yard, laws.yard_samples),
        "codes": Target(laws.hold_codes, laws.code_samples),
        "json": Target(laws.hold_json, laws.json_samples),
        "formulas": Target(read_formula, lambda: FORMULA_SAMPLES),
        "graphs": Target(read_formula, lambda: GRAPH_SAMPLES),
    }


def write_corpus(folder, seeds):
    """The seeds, and their words and signs as a dictionary for the mutator."""
    (folder / "inputs").mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / "inputs" / f"seed-{number}").write_bytes(seed.encode())
    words = {word for seed in seeds for word in re.findall(r"\w{2,12}|[^\w\s]{1,2}", seed)}
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in sorted(words))
    (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))


def swap_pieces(data, chance):
    """Changes whole words or lines: changing bytes seldom gets past a parser's first stage."""
    pieces = re.findall(chance.choice([rb".*\n?", rb"\w+|\W", rb"[^,]*,?", rb"\S+|\s+"]), data)
    if pieces:
        target = chance.randrange(len(pieces))
        alike = [piece for piece in pieces if piece[:1].isalnum() == pieces[target][:1].isalnum()]
        pieces[target] = chance.choice([b"", pieces[target] * 2, *chance.choices(alike, k=4)])
    return b"".join(pieces)


def main():
    import atheris

    with atheris.instrument_imports(include=["yardspec"]):
        from yardspec.formats.decoding import decode
        from yardspec.support.errors import InputError

        known = targets()

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("target", choices=known)
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--corpus", type=Path, help="keep the corpus here, to go on from it later")
    arguments = parser.parse_args()
    target = known[arguments.target]
    folder = arguments.corpus or Path(tempfile.mkdtemp(prefix="yardspec-fuzz-"))
    write_corpus(folder, target.seeds())
    logging.disable()

    def try_one(data):
        try:
            target.read(decode(data, "input"))
        except InputError as error:
            str(error)

    def mutate(data, most, seed):
        chance = random.Random(seed)
        return (
            swap_pieces(data, chance)[:most]
            if chance.random() < 0.5
            else atheris.Mutate(data, most)
        )

    options = {
        "max_total_time": arguments.seconds,
        "max_len": 4096,
        "timeout": 60,
        "dict": folder / "words",
        "artifact_prefix": f"{folder}/",
        "print_final_stats": 1,
    }
    flags = [f"-{name}={value}" for name, value in options.items()]
    atheris.Setup([sys.argv[0], *flags, str(folder / "inputs")], try_one, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
