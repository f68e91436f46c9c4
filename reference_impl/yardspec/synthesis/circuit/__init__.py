"""A sketch as one circuit, in which the tiles and the rails are variables."""
