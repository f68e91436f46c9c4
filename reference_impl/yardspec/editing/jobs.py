"""Proving and solving, in a process of their own: `python -m yardspec.editing.jobs`.

It reads one request and prints events, each a line of JSON. The end of its input is taken as
Ctrl-C, so it stops its workers and reports what it has, also if the server dies.
"""

import json
import os
import signal
import sys
import threading
from contextlib import closing
from dataclasses import replace

from yardspec.draw.pages.reel import Data, reel_of
from yardspec.editing.views import item_number, version_of
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting import Draft, rewritten
from yardspec.model import Gadget, Level, Verdict
from yardspec.support.errors import InputError
from yardspec.support.text import plural, printable


def main() -> None:
    request = json.loads(sys.stdin.readline())
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=_interrupt_at_end_of_input, daemon=True).start()
    try:
        text, name = request["text"], request["name"]
        number = item_number(Draft(text, name), request["number"])
        item = read_yard(text, name).items[number]
        _tell(version=version_of(item))
        if isinstance(item, Gadget):
            _prove(item, request)
        else:
            _solve(item, number, request)
    except InputError as error:
        _tell(refusal=printable(error.cause))
    except (KeyboardInterrupt, BrokenPipeError):
        pass
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _interrupt_at_end_of_input() -> None:
    while os.read(0, 1024):
        pass
    os.kill(os.getpid(), signal.SIGINT)


def _tell(**event: object) -> None:
    print(json.dumps(event), flush=True)


def _prove(gadget: Gadget, request: Data) -> None:
    from yardspec.proving.checking import check_claims, select_claims

    claims = select_claims([gadget])
    if not claims:
        raise InputError("there is no claim to prove: write one in the text")
    with closing(check_claims(claims, None, request["seconds"], None)) as results:
        for done, (_, claim) in enumerate(claims):
            _tell(progress=f"{done + 1} of {len(claims)}", checking=claim.name)
            result = next(results)
            horizon = result.horizon is not None and f"up to {plural(result.horizon, 'step')}"
            remarks = [horizon, result.reason]
            _tell(
                claim=result.claim,
                status=result.status,
                method=result.method,
                remarks=[printable(remark) for remark in remarks if remark],
                warnings=[printable(warning.message) for warning in result.warnings],
                reel=result.example and reel_of([result.example]),
            )


def _solve(level: Level, number: int, request: Data) -> None:
    from yardspec.solving import reports
    from yardspec.solving.packs import Pack, SolveOptions

    options = SolveOptions(
        request["seconds"], minimize=request["minimise"], keep_rails=request["keep"]
    )
    pack = Pack([level], options, None)

    def tell_best() -> None:
        for result in pack.progress()[1]:
            if result.solutions:
                _tell(progress=f"best so far {result.solutions[0].size}")

    try:
        with closing(pack.run(1, None, tell_best)) as running:
            [result] = running
    except KeyboardInterrupt:
        [result] = pack.cut_short()
    heading, *remarks = map(printable, reports.summary(result, options.goal, options.keep_rails))
    heading = heading.partition(f": {result.status} ")[2] or heading
    event: Data = {"status": result.status, "heading": heading, "remarks": remarks}
    for solved in result.levels:
        event["reel"] = reel_of([solved])
        if options.minimize and _is_no_worse(level, solved):
            event["remarks"].append("the rails that are drawn win and are no larger, so they stay")
        else:
            solved = replace(solved, rules_stated=level.rules_stated)
            event["text"] = rewritten(request["text"], request["name"], {number: solved})
            event["newVersion"] = version_of(solved)
    _tell(**event)


def _is_no_worse(drawn: Level, solved: Level) -> bool:
    from yardspec.running.levels import run

    is_small = drawn.board.track_count() <= solved.board.track_count()
    return is_small and run(drawn).outcome.verdict is Verdict.WON


if __name__ == "__main__":
    main()
