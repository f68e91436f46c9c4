"""Finding what a writer would want to know about a file."""
