"""Reading and writing `.yard` text, JSON and the game's codes."""
