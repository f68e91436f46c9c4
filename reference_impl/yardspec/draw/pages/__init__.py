"""Pages for a browser. Each is one file, and asks the network for nothing."""
