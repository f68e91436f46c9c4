from tests.solving.planted import is_contradicted, planted_level
from yardspec import solve_pack


def test_no_proof_is_contradicted_by_rails_that_are_known_to_win():
    levels = [planted_level(seed, side=5, tries=60) for seed in range(12)]
    results = list(solve_pack(levels, timeout=1, minimize=True))
    assert [result.puzzle.name for result in results if is_contradicted(result)] == []
    assert any(result.complete for result in results)
