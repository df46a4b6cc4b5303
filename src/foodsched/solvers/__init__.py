"""One wrapper per solver."""
