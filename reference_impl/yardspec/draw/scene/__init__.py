"""What is to be shown: a board, what surrounds it, and its run. Nothing here has a look."""
