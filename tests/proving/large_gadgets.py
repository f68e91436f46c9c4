"""Corridors, chains and open ground of any size, with true claims about them, as `.yard` text."""

ASSUMPTIONS = """
  assume forwards: entered(z) == 0
  assume one: entered(a) <= 1 and entered(z) == 0
  assume calm: one_at_a_time
  assume all_red: entered(a) == entered(a, red)
"""
PARTS = f"""import one_way, one_time_pass, and_gate
private gadget delay {{
  board {{ . . . . }}
  input a at (0, 0) west output z at (3, 0) east
  design straight {{ - - - - }}
  {ASSUMPTIONS}
  claim exact given forwards: always exited(z) == entered(a, 3 ago)
  claim passes given forwards: design straight works within 4 then exited(z) == entered(a)
}}
private gadget valve {{
  legend {{ S = splitter west }}
  board {{
    . .
    S .
    . .
  }}
  input a at (0, 1) west output z at (1, 1) east
  design pass {{
    se sw
    S ne/se
    ne nw
  }}
  {ASSUMPTIONS}
  claim exact: always exited(z) == entered(a, 3 ago)
  claim none_made: always exited(z) <= entered(a)
  claim keeps_green: finally exited(z, green) == entered(a, green)
  claim passes given forwards, calm: design pass works within 4 then exited(z) == entered(a)
}}
private gadget yard {{
  board {{
    . . . #
    . . . .
    . . . #
  }}
  input a at (0, 1) west output z at (3, 1) east
}}
"""
# Width, height, and the row of the ports.
SHAPES = {"delay": (4, 1, 0), "valve": (2, 3, 1), "one_way": (2, 3, 1), "yard": (4, 3, 1)}
SHAPES["one_time_pass"] = (2, 4, 1)


def grid(rows):
    return "{\n" + "\n".join(" ".join(row) for row in rows) + "\n}"


def _gadget(name, body, claims):
    lines = [f"claim {claim}" for claim in claims]
    return "\n".join([f"gadget {name} {{", *body, ASSUMPTIONS, *lines, "}\n"])


def corridor(length):
    last = length - 1
    body = [f"board {grid(['.' * length])}", f"design straight {grid(['-' * length])}"]
    body += [f"input a at (0, 0) west output z at ({last}, 0) east"]
    return _gadget(
        f"corridor_{length}",
        body,
        [
            f"exact given forwards: always exited(z) == entered(a, {last} ago)",
            "both_ways: always exited(a) + exited(z) =="
            f" entered(a, {last} ago) + entered(z, {last} ago)",
            f"red_on_time given forwards: always exited(z, red) == entered(a, red, {last} ago)",
            "keeps_red given forwards: finally exited(z, red) == entered(a, red)",
            "keeps_green given calm: finally exited(z, green) == entered(a, green)",
            "makes_no_blue: always exited(z, blue) <= entered(a, blue)",
            f"holds_few: always entered(a) - exited(z) <= {last}",
            "pairs: finally even(entered(a) + exited(z))",
            f"passes: design straight works within {length} then exited(z) == entered(a)",
        ],
    )


def winding_corridor(length):
    """To and fro, ten cells at a time."""
    turns = ["#" * 9 + ".", "." + "#" * 9]
    rows = [row for n in range(-(-length // 11)) for row in ("." * 10, turns[n % 2])][:-1]
    last, way_out = "".join(rows).count(".") - 1, (9, "east") if len(rows) % 4 == 1 else (0, "west")
    body = [f"board {grid(rows)} input a at (0, 0) west"]
    body += [f"output z at ({way_out[0]}, {len(rows) - 1}) {way_out[1]}"]
    return _gadget(
        f"winding_corridor_{last + 1}",
        body,
        [
            f"backwards: always exited(a) - entered(z, {last} ago) == 0",
            "keeps_brown given forwards: finally exited(z, brown) == entered(a, brown)",
            "thirds given forwards: finally (2 * exited(z) + entered(a)) % 3 == 0",
            "holds_one given calm: always entered(a) - exited(z) <= 1",
            "mixes: possible exited(z, purple) == 1 and entered(a, purple) == 0",
        ],
    )


def dyed_corridor(length):
    row = "." * (length // 2) + "p" + "." * (length - length // 2 - 1)
    body = ["legend { p = painter west east: blue }", f"board {grid([row])}"]
    body += [f"input a at (0, 0) west output z at ({length - 1}, 0) east"]
    return _gadget(
        f"dyed_corridor_{length}",
        body,
        [
            f"dyes given forwards: always exited(z, blue) == entered(a, {length - 1} ago)",
            "no_red given forwards: always exited(z, red) == 0",
            "only_blue given calm: always exited(z) == exited(z, blue)",
        ],
    )


def _chain(part, parts, claims):
    """A cell between rocks joins each part to the next. Every third part is upside down."""
    width, height, row = SHAPES[part]

    def rows(joint):
        return [(joint if y == row else "#").join(["*" * width] * parts) for y in range(height)]

    flip = "mirrored turned around" if height == 2 * row + 1 else ""
    body = [
        f"place p{n}: {part} at ({n * (width + 1)}, 0) {flip * (n % 3 == 2)}" for n in range(parts)
    ]
    body += [f"board {grid(rows('.'))}", f"design d {grid(rows('-'))}"]
    body += [f"input a at (0, {row}) west output z at ({(width + 1) * parts - 2}, {row}) east"]
    return _gadget(f"chain_{parts}_{part}", body, claims)


def chains(parts):
    """The shipped One-Way has no claim on time or colour, and `yard` has none at all."""
    exact = f"exact given forwards: always exited(z) == entered(a, {5 * parts - 2} ago)"
    keeps = "keeps_green given forwards: finally exited(z, green) == entered(a, green)"
    early = f"not_early given forwards: always exited(z) <= entered(a, {5 * parts - 2} ago)"
    yield from (_chain(part, parts, [exact, keeps]) for part in ("delay", "valve", "one_way"))
    one = "keeps_green given one: finally exited(z, green) <= entered(a, green)"
    yield _chain("yard", parts, [early, one])


def working_chains(parts):
    passes = f"design d works within {5 * parts - 1} then exited(z) == entered(a)"
    yield from (
        _chain(part, parts, [f"passes given forwards: {passes}"]) for part in ("delay", "one_way")
    )
    yield _chain("valve", parts, [f"passes given forwards, calm: {passes}"])
    once = f"design d works within {6 * parts} when entered(a) == 1 then exited(z) == 1"
    yield _chain("one_time_pass", parts, [f"passes given one: {once}"])


def open_ground(size):
    last = size - 1
    body = [f"board {grid(['.' * size] * size)}"]
    body += [f"input a at (0, 0) west output z at ({last}, {last}) east"]
    return _gadget(
        f"open_ground_{size}",
        body,
        [
            "keeps_colour given one: finally exited(z, blue) <= entered(a, blue)",
            "keeps_green given calm, forwards:"
            " finally exited(z, green) + exited(a, green) == entered(a, green)",
            f"not_early given one: always exited(z) <= entered(a, {2 * last} ago)",
            f"never_early: always exited(z) <= entered(a, {2 * last} ago) + entered(z, 4 ago)",
            "none_lost given one: finally exited(z) + exited(a) == entered(a)",
            "stays_red given forwards, all_red: always exited(z) == exited(z, red)",
            "purple_needs_blue given forwards: always exited(z, purple) > entered(a, purple)"
            " implies entered(a, blue) > 0",
        ],
    )


def ground_before_and(size):
    rows = ["****" + "#" * (size - 4)] * 6 + ["." * size] * size
    ways_in = zip("abc", (0, 1, size - 1), strict=True)
    body = [f"input {name} at ({x}, {size + 5}) south" for name, x in ways_in]
    body += [f"board {grid(rows)}", "place gate: and_gate at (0, 0) output z at (1, 0) north"]
    claim = "needs_two: always exited(z) > 0 implies entered(a) + entered(b) + entered(c) >= 2"
    return _gadget(f"ground_{size}_before_and", body, [claim])


def texts(length, parts, size, working_parts):
    """A file for each gadget."""
    gadgets = [corridor(length), winding_corridor(length), dyed_corridor(length), *chains(parts)]
    gadgets += [open_ground(size), ground_before_and(size), *working_chains(working_parts)]
    return [PARTS + gadget for gadget in gadgets]
