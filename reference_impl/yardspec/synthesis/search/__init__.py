"""The counterexample-guided search, which runs in worker processes."""
