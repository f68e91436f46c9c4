"""The depth-first search. A choice is a train, at some moment, and the way out that it is given."""

from yardspec.solving.branching.bits import size, slot_of
from yardspec.solving.branching.choices import AFTER, COUNT, CRASH, EXIT, OPEN
from yardspec.solving.branching.reach import is_cut_off, set_state
from yardspec.solving.branching.record import CLOSED, FREE, Tree
from yardspec.solving.branching.spanning import can_span
from yardspec.solving.branching.stepping import approach_of, is_as_marked, mark, step
from yardspec.solving.compiling import compiled, inlined

PAUSED, WON, EXHAUSTED = range(3)

_MOMENT, _TRAIN, _NEXT_WAY, _USED, _DOUBLES, _SPAN, _STATE = range(7)
_FIRST_MARK = 4


@compiled
def descend(tree: Tree, until_work: int) -> int:
    """Go on until that much work is done, or `state` wins. A `depth` of -1 begins at moment 0."""
    while tree.work < until_work:
        if tree.depth == 0:
            return EXHAUSTED
        now = train = 0
        if tree.depth < 0:
            tree.depth = 0
        elif _take_next_way(tree):
            now, train = tree.choices[tree.depth - 1, _MOMENT], tree.choices[tree.depth - 1, _TRAIN]
        else:
            tree.depth -= 1
            continue
        if _run_on(tree, now, train) and size(tree.used) >= tree.least_cells:
            return WON
    return PAUSED


@inlined
def _take_next_way(tree: Tree) -> bool:
    """Undo the last choice, and make it in the next way that may win, if there is one."""
    choice = tree.choices[tree.depth - 1]
    wire, state = tree.wire[choice[_MOMENT], choice[_TRAIN]], choice[_STATE]
    cell, approach = wire >> 2, approach_of(wire, tree.flipped[choice[_MOMENT]])
    tree.work += 1
    first_way = slot_of(tree.shuffle + tree.depth, 4)
    for tried in range(choice[_NEXT_WAY], 4):
        way_out = (first_way + tried) & 3
        after, ahead = AFTER[state, approach, way_out], tree.facing[4 * cell + way_out]
        if after == CRASH or tree.kind[ahead] == CLOSED:
            continue
        tree.used, tree.span = choice[_USED], choice[_SPAN]
        doubled = (COUNT[after] >> 1) - (COUNT[state] >> 1)
        tree.doubles = choice[_DOUBLES] + doubled * size(tree.orbit[cell])
        if tree.kind[ahead] == FREE:
            if EXIT[tree.state[ahead >> 2], 2 * (ahead & 3)] == CRASH:
                continue
            tree.used |= tree.orbit[ahead >> 2]
        if _is_unchanged(tree, choice) or _is_small_enough(tree):
            choice[_NEXT_WAY] = tried + 1
            _lay(tree, choice, cell, approach, way_out)
            return True
    _lay(tree, choice, cell, approach, OPEN)
    return False


@inlined
def _lay(tree: Tree, choice: Tree, cell: int, approach: int, way_out: int) -> None:
    """In the cell and its twins, as they were before the choice. OPEN only takes it back."""
    for index in range(4):
        twin = tree.twins[cell, index]
        if twin[0] < 0:
            break
        state = choice[_STATE + index]
        if way_out != OPEN:
            state = AFTER[state, 2 * twin[1 + (approach >> 1)] + (approach & 1), twin[1 + way_out]]
        set_state(tree, twin[0], state)


@inlined
def _is_unchanged(tree: Tree, choice: Tree) -> bool:
    return bool(tree.used == choice[_USED] and tree.doubles == choice[_DOUBLES])


@inlined
def _most_cells(tree: Tree) -> int:
    return int(tree.most_cells - (tree.doubles > tree.most_doubles))


@inlined
def _is_small_enough(tree: Tree) -> bool:
    return can_span(tree, _most_cells(tree))


@inlined
def _has_no_way(tree: Tree, before: int, now: int) -> bool:
    is_full = size(tree.used) == _most_cells(tree)
    tree.tightness[now] = tree.doubles + is_full - tree.wants[now]
    if tree.tightness[now] == tree.tightness[before]:
        return False
    tree.met_the_limit |= is_full
    tree.work += 4
    return is_cut_off(tree, now, tree.tiles | (tree.used if is_full else tree.free))


@inlined
def _run_on(tree: Tree, now: int, train: int) -> bool:
    """Until the run loses, or wins, which it says, or needs a choice, which it opens."""
    kept, quiet, next_mark = now, 0, _FIRST_MARK
    while True:
        for index in range(train, tree.trains[now]):
            wire = tree.wire[now, index]
            if tree.kind[wire] == FREE:
                way_out = EXIT[tree.state[wire >> 2], approach_of(wire, tree.flipped[now])]
                if way_out == OPEN:
                    _open_choice(tree, now, index)
                if way_out < 0:
                    return False
        then, used = kept + 1 + (now == kept + 1), tree.used
        if not step(tree, now, then) or (tree.used != used and not _is_small_enough(tree)):
            return False
        if _has_no_way(tree, now, then):
            return False
        now, train = then, 0
        if tree.step[now] > tree.max_steps:
            tree.met_the_cap = 1
            return False
        if tree.timetable[tree.departed[now], 0] < 0:
            if tree.trains[now] == 0:
                return True
            # Brent's method, as on the reference.
            if quiet > _FIRST_MARK and is_as_marked(tree, now):
                return False
            if quiet == next_mark:
                mark(tree, now)
                next_mark *= 2
            quiet += 1


@inlined
def _open_choice(tree: Tree, now: int, train: int) -> None:
    choice = tree.choices[tree.depth]
    choice[_MOMENT], choice[_TRAIN], choice[_NEXT_WAY] = now, train, 0
    for index in range(4):
        choice[_STATE + index] = tree.state[tree.twins[tree.wire[now, train] >> 2, index, 0]]
    choice[_USED], choice[_DOUBLES], choice[_SPAN] = tree.used, tree.doubles, tree.span
    tree.depth += 1
