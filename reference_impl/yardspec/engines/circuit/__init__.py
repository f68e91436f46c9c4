"""One step of the rules as Boolean gates, for the prover and the solver."""
