import tomllib

from tests.helpers import ROOT

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
HOMES = [ROOT / folder for folder in SETTINGS["package-dir"].values()]


def files_in(home):
    """All but caches and the theorem, which is no part of the wheel."""
    files = {p for p in home.rglob("*") if p.is_file() and "__pycache__" not in p.parts}
    return {path for path in files if not path.is_relative_to(ROOT / "spec" / "lean")}


def test_the_build_can_find_every_module():
    for home in HOMES:
        for module in (path for path in files_in(home) if path.suffix == ".py"):
            folders = [folder for folder in module.parents if folder.is_relative_to(home)]
            assert all((folder / "__init__.py").exists() for folder in folders), module


def test_the_wheel_lists_every_file_that_is_not_python():
    for home in HOMES:
        shipped = {path for glob in SETTINGS["package-data"]["*"] for path in home.glob(glob)}
        assert {path for path in files_in(home) if path.suffix != ".py"} <= shipped
