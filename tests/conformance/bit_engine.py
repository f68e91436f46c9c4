"""A second sound engine, of another shape: one function over flat arrays, with colours as bits.

Like many public engines it notices no loop, and says of a loss only that it is one.
The faults in bit_faults.toml are changes to its text.
"""

SIDE = {"north": 0, "east": 1, "south": 2, "west": 3}
DX, DY = (0, 1, 0, -1), (-1, 0, 1, 0)
BROWN = 7
BITS = {"red": 1, "yellow": 2, "orange": 3, "blue": 4, "purple": 5, "green": 6, "brown": BROWN}
LEFT_AND_RIGHT = {3: (2, 1), 5: (4, 1), 6: (4, 2)}


def mask(sides):
    return sum(1 << SIDE[side] for side in sides)


def blend(colours):
    found = set(colours)
    if len(found) == 1:
        return found.pop()
    return sum(found) if found <= {1, 2, 4} else BROWN


def mix(trains):
    colour = blend(train[2] for train in trains)
    for train in trains:
        train[2] = colour


def play(level, limit):
    """The steps of a win, or `None`. A train in a cell is [side in, side out, colour]."""
    width, height = level["width"], level["height"]
    grid = [cell or {"type": "grass"} for row in level["rows"] for cell in row]
    tracks = [[mask(cell[key]) for key in ("active", "other") if key in cell] for cell in grid]
    stock = [[BITS[colour] for colour in cell.get("colours", ())] for cell in grid]
    sources = [at for at, cell in enumerate(grid) if cell["type"] == "departure"]
    goals = [at for at, cell in enumerate(grid) if cell["type"] == "arrival"]
    incoming = {}
    for tick in range(limit + 1):
        edges = {}
        for at, entering in incoming.items():
            cell, kind, here = grid[at], grid[at]["type"], []
            for side, colour in entering:
                if kind == "arrival":
                    if not mask(cell["sides"]) >> side & 1 or colour not in stock[at]:
                        return None
                    stock[at].remove(colour)
                elif kind == "splitter":
                    if SIDE[cell["side"]] != side:
                        return None
                    left, right = LEFT_AND_RIGHT.get(colour, (colour, colour))
                    here += [[side, (side + 1) % 4, left], [side, (side + 3) % 4, right]]
                else:
                    options = [mask(cell["sides"])] if kind == "painter" else tracks[at]
                    usable = [track for track in options if track >> side & 1]
                    if not usable:
                        return None
                    out = (usable[0] ^ 1 << side).bit_length() - 1
                    paint = BITS[cell["colour"]] if kind == "painter" else colour
                    here.append([side, out, paint])
            if tracks[at] in ([5, 10], [10, 5]):
                mix(here)
            for track in tracks[at]:
                mix([train for train in here if 1 << train[0] | 1 << train[1] == track])
            is_switch = len(tracks[at]) == 2 and tracks[at][0] & tracks[at][1]
            if is_switch and len(entering) % 2:
                tracks[at].reverse()
            for _, out, colour in here:
                edges[at, out] = blend([colour, edges.get((at, out), colour)])
        for at in sources:
            if stock[at]:
                edges[at, SIDE[grid[at]["side"]]] = stock[at].pop(0)
        if not edges:
            return None if any(stock[at] for at in goals) else tick
        incoming = {}
        for (at, out), colour in edges.items():
            x, y = at % width + DX[out], at // width + DY[out]
            if not (0 <= x < width and 0 <= y < height):
                return None
            ahead, back = y * width + x, out ^ 2
            oncoming = edges.get((ahead, back), colour)
            incoming.setdefault(ahead, []).append((back, blend([colour, oncoming])))
    return None


def answer(request):
    steps = play(request["level"], request["max_steps"])
    return {"verdict": "crashed"} if steps is None else {"verdict": "won", "steps": steps}
