"""Changing `.yard` text in place, so that its comments and all that is not changed survive."""

from yardspec.formats.yard.rewriting.draft import BlockDraft, Draft
from yardspec.formats.yard.rewriting.items import rewritten
from yardspec.formats.yard.rewriting.rows import Rows

__all__ = ["BlockDraft", "Draft", "Rows", "rewritten"]
