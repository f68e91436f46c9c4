"""What the reduction starts from: a formula or a graph, in whichever form it comes."""
