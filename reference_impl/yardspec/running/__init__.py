"""Running levels and scenarios, and holding them to what they expect."""
