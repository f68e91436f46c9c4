import tomllib

from tests.helpers import ROOT

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]


def test_the_wheel_lists_every_package_and_every_file_that_is_not_python():
    found = set()
    for name, folder in SETTINGS["package-dir"].items():
        home = ROOT / folder
        found |= {".".join([name, *p.parent.relative_to(home).parts]) for p in home.rglob("*.py")}
        shipped = {path for glob in SETTINGS["package-data"]["*"] for path in home.glob(glob)}
        files = {p for p in home.rglob("*") if p.is_file() and "__pycache__" not in p.parts}
        assert {path for path in files if path.suffix != ".py"} <= shipped
    assert found == set(SETTINGS["packages"])
