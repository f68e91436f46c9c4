"""The paper's theorem as a program."""
