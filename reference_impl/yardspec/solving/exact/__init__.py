"""The search that can prove things: a SAT solver on the step circuit and on time-free flows."""
