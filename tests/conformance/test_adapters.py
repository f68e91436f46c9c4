"""The adapters in docs/protocol.md work as printed."""

import json
import re
import shutil
import sys

import pytest

from tests.helpers import ROOT
from yardspec.conformance.protocol import request_for
from yardspec.conformance.suite import cases, check_engine
from yardspec.model import Rules

# Stand-ins for a user's engine, which know the answers to the examples by heart.
STAND_INS = {
    "py": "def simulate(code, max_steps): return %s[code]",
    "mjs": "export function simulate(code) { const [won, steps] = %s[code]; return {won, steps}; }",
}


@pytest.mark.parametrize(("suffix", "program"), [("py", sys.executable), ("mjs", "node")])
def test_an_adapter_passes_on_wins_and_losses_and_declines_other_rules(suffix, program, tmp_path):
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed")
    page = (ROOT / "docs/protocol.md").read_text(encoding="utf-8")
    adapter = tmp_path / f"adapter.{suffix}"
    adapter.write_text(re.search(rf'title="{adapter.name}"\n(.*?)```', page, re.DOTALL).group(1))
    suite = cases(only=["example"])
    answers = {
        request_for(case)["code"]: [int(case.expected.verdict == "won"), case.expected.steps]
        for case in suite
    }
    (tmp_path / f"my_engine.{suffix}").write_text(STAND_INS[suffix] % json.dumps(answers))
    results = check_engine([program, adapter], [*suite, cases(Rules.PAPER)[0]], timeout=30)
    assert [result.outcome for result in results] == ["passed"] * len(suite) + ["unsupported"]
