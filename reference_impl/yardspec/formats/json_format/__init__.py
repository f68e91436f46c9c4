"""The versioned JSON format, which docs/formats.md describes."""

from yardspec.formats.json_format.reader import from_json, level_from_json
from yardspec.formats.json_format.writer import VERSION, level_to_json, to_json

__all__ = ["VERSION", "from_json", "level_from_json", "level_to_json", "to_json"]
