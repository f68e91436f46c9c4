"""Finding rails for a level."""
