"""The parts of the generator: layouts, and the two ways to fill one with data."""
