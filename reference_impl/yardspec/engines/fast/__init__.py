"""The compiled engine, for long runs and large batches."""
