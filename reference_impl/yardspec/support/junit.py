"""JUnit XML, the report format that CI servers read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal
from xml.etree import ElementTree

from yardspec.support.text import printable


@dataclass(frozen=True)
class JUnitCase:
    group: str
    name: str
    seconds: float
    problem: Literal["failure", "error", "skipped"] | None = None
    message: str = ""
    details: str = ""
    output: str = ""
    """Remarks that are shown whether or not there is a problem."""


def junit_xml(suite_name: str, cases: Sequence[JUnitCase]) -> str:
    problems = [case.problem for case in cases]
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root,
        "testsuite",
        name=printable(suite_name),
        tests=str(len(cases)),
        failures=str(problems.count("failure")),
        errors=str(problems.count("error")),
        skipped=str(problems.count("skipped")),
    )
    for case in cases:
        element = ElementTree.SubElement(
            suite,
            "testcase",
            classname=printable(case.group),
            name=printable(case.name),
            time=f"{case.seconds:.3f}",
        )
        if case.problem is not None:
            problem = ElementTree.SubElement(element, case.problem, message=printable(case.message))
            problem.text = "\n".join(map(printable, case.details.splitlines()))
        if case.output:
            remarks = ElementTree.SubElement(element, "system-out")
            remarks.text = "\n".join(map(printable, case.output.splitlines()))
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=True) + "\n"
