"""Three executions of one semantics. They share the model and nothing else."""
