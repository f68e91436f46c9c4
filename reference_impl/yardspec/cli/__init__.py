"""The command line: it parses arguments and prints, and does no job itself."""
