"""Finds the packages. pyproject.toml cannot, as spec/ and grammar/ live outside their folder."""

from setuptools import find_packages, setup

setup(packages=[*find_packages("reference_impl"), "yardspec.grammar", "yardspec.spec"])
