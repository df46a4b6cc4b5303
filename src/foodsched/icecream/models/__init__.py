"""Mixed-integer models."""
