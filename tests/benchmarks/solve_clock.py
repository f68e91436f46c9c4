"""Solving by the wall's clock, as a user does, or by the CPU's, which suits a busy machine."""

import math
from contextlib import closing
from time import process_time

from yardspec.solving.kernels import Kernel, is_loaded, load
from yardspec.solving.packs import solve_pack
from yardspec.solving.portfolio import findings
from yardspec.solving.results import result_of
from yardspec.solving.tasks import Goal, Knowledge, Task


def add_arguments(parser, timeout):
    parser.add_argument("--timeout", type=float, default=timeout)
    parser.add_argument("--minimize", action="store_true")
    parser.add_argument("--cpu-time", action="store_true", help="count only this process's seconds")


def results_of(levels, arguments, results=None, is_enough=lambda level, size, seconds: False):
    """`is_enough` may end a search early, but only one by CPU time."""
    if arguments.cpu_time:
        yield from (_solved_here(level, arguments, is_enough) for level in levels)
        return
    options = {"timeout": arguments.timeout, "minimize": arguments.minimize, "results": results}
    with closing(solve_pack(levels, **options)) as pack:
        yield from pack


def _solved_here(level, arguments, is_enough):
    """What a worker does. As there, loading kernels is off the clock."""
    for kernel in Kernel:
        if not is_loaded(kernel):
            list(load(kernel))
    goal = Goal.SMALLEST if arguments.minimize else Goal.ANY
    knowledge = Knowledge(Task(level.board.without_rails(), level.rules, goal))
    start = process_time()

    def clock():
        size, now = knowledge.size_to_beat, process_time()
        return math.inf if size and is_enough(level, size, now - start) else now

    for news in findings(knowledge.task, (), start + arguments.timeout, clock):
        if process_time() - start <= arguments.timeout:
            knowledge.add(news)
    return result_of(level, knowledge, process_time() - start)
