"""The adapters in docs/protocol.md work as printed."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT
from yardspec.conformance.protocol import request_for
from yardspec.conformance.suite import cases, check_engine
from yardspec.model import Rules

# Stand-ins for a user's engine. They write down the words that they are given, and know the
# answers to the examples by heart.
STAND_INS = {
    "my_engine.py": """
import re
class Yard:
    def __init__(self, *size): self.told = str(size)
    def __getattr__(self, name):
        return lambda *given: setattr(self, "told", f"{self.told} {name} {given}")
    def run(self, _):
        return dict(ANSWERS)[" ".join(re.findall(r"\\w+", self.told.replace("None", "")))]
""",
    "my_engine.mjs": """
export function Yard(...told) {
  const run = () => {
    const [won, steps] = new Map(ANSWERS).get(told.join().match(/\\w+/g).join(" "));
    return { won, steps };
  };
  const note = (name) => (...given) => told.push(name, given);
  return new Proxy({}, { get: (_, name) => (name === "run" ? run : note(name)) });
}
""",
    "src/my_engine.rs": """
pub struct Yard(String);
macro_rules! noting { ($($name:ident($($part:ident: $kind:ty),*))*) => { $(
    pub fn $name(&mut self, x: usize, y: usize, $($part: $kind),*) {
        self.0 += &format!(" {} {x} {y} {:?}", stringify!($name), ($($part,)*));
    })* } }
impl Yard {
    pub fn new(width: usize, height: usize) -> Yard { Yard(format!("{width} {height}")) }
    noting!(rock() departure(a: &str, b: Vec<&str>) arrival(a: Vec<&str>, b: Vec<&str>)
        painter(a: Vec<&str>, b: &str) splitter(a: &str) rails(a: Vec<&str>, b: Vec<&str>));
    pub fn run(&self, _: u64) -> (bool, u64) {
        let words = self.0.split(|c: char| !c.is_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let answers: Vec<(String, (u8, u64))> = serde_json::from_str(r#"ANSWERS"#).unwrap();
        let (won, steps) = answers.iter().find(|each| each.0 == words.join(" ")).unwrap().1;
        (won == 1, steps)
    }
}
""",
}
CARGO_TOML = '[package]\nname = "adapter"\nversion = "0.1.0"\nedition = "2021"\n'
CARGO_TOML += '[dependencies]\nserde_json = "1"\n'
DEBIANS_CRATES = Path("/usr/share/cargo/registry")


def words_told(case):
    level = request_for(case)["level"]
    told = [level["width"], level["height"]]
    for y, row in enumerate(level["rows"]):
        for x, cell in enumerate(row):
            keys = ("side", "sides", "colours", "colour", "active", "other")
            told += [cell["type"], x, y, *(cell.get(key, "") for key in keys)] if cell else []
    return " ".join(re.findall(r"\w+", str(told)))


def built(folder):
    if not any(DEBIANS_CRATES.glob("serde_json-*")):
        pytest.skip("Debian's librust-serde-json-dev is not installed")
    (folder / "Cargo.toml").write_text(CARGO_TOML)
    settings = ["source.crates-io.replace-with='own'", f"source.own.directory='{DEBIANS_CRATES}'"]
    flags = [word for setting in settings for word in ("--config", setting)]
    subprocess.run(["cargo", "build", "--offline", "--quiet", *flags], cwd=folder, check=True)
    return [folder / "target/debug/adapter"]


@pytest.mark.parametrize(
    ("program", "adapter", "engine"),
    [
        (sys.executable, "adapter.py", "my_engine.py"),
        ("node", "adapter.mjs", "my_engine.mjs"),
        ("cargo", "src/main.rs", "src/my_engine.rs"),
    ],
    ids=["python", "javascript", "rust"],
)
def test_an_adapter_passes_on_each_cell_and_declines_other_rules(
    program, adapter, engine, tmp_path
):
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed")
    page = (ROOT / "docs/protocol.md").read_text(encoding="utf-8")
    (tmp_path / "src").mkdir()
    (tmp_path / adapter).write_text(re.search(rf'title="{adapter}"\n(.*?)```', page, re.DOTALL)[1])
    suite = cases(only=["example"])
    answers = [(words_told(c), (int(c.expected.verdict == "won"), c.expected.steps)) for c in suite]
    (tmp_path / engine).write_text(STAND_INS[engine].replace("ANSWERS", json.dumps(answers)))
    command = built(tmp_path) if program == "cargo" else [program, tmp_path / adapter]
    results = check_engine(command, [*suite, cases(Rules.PAPER)[0]], timeout=30, diagnose=False)
    assert [result.outcome for result in results] == ["passed"] * len(suite) + ["unsupported"]
