"""Random boards on which trains live long, come together, and often win."""
