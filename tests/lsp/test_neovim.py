"""The manual's set-up for Neovim, in Neovim."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT

SESSION = """
vim.cmd.edit("a.yard")
vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'level a { title "é🚂" rules gmae board { . } }' })
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local mistake = vim.diagnostic.get(0)[1]
vim.api.nvim_buf_set_text(0, 0, mistake.col, 0, mistake.end_col, { "game" })
vim.lsp.buf.format({ timeout_ms = 60000 })
vim.cmd.write()
io.stdout:write(vim.json.encode(mistake.message))
"""


def test_neovim_shows_a_mistake_in_its_place_and_formats(tmp_path):
    asked = ["nvim", "--clean", "--headless", "+echo has('nvim-0.11')", "+q"]
    if not shutil.which("nvim") or subprocess.run(asked, capture_output=True).stderr != b"1":
        pytest.skip("there is no Neovim 0.11 or later on PATH")
    [set_up] = re.findall(r"```lua.*?\n(.*?)```", (ROOT / "docs/editors.md").read_text(), re.DOTALL)
    (tmp_path / "init.lua").write_text(set_up)
    (tmp_path / "session.lua").write_text(SESSION)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    finished = subprocess.run(
        ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", "session.lua"],
        cwd=tmp_path,
        env={**os.environ, "PATH": path, "XDG_STATE_HOME": str(tmp_path)},
        capture_output=True,
        check=True,
    )
    assert json.loads(finished.stdout) == "unknown rule set `gmae`; did you mean `game`?"
    assert (tmp_path / "a.yard").read_text().split("\n")[1:3] == ['  title "é🚂"', "  rules game"]
