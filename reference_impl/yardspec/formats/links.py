"""Links to the game's site, which users paste where a code is wanted."""

import re

from yardspec.support.errors import InputError, Place

_SITE = re.compile(r"<?(?:https?://)?(?:www\.)?trainyard\.ca(?:/\S*)?", re.IGNORECASE)
_ANY = re.compile(r"(?:https?|ftp)://\S+", re.IGNORECASE)


def refuse_link(text: str, place: Place) -> None:
    """Nothing is fetched: the address does not hold the board, and we use no network."""
    if _SITE.fullmatch(text.strip()):
        cause = "this is a link to the game's site, and holds only an id; paste the code instead"
        raise InputError(f"{cause}, such as dbOja1Giaa_1Q", place)
    if _ANY.fullmatch(text.strip()):
        raise InputError("this is a link, and links are not followed; download the file", place)
