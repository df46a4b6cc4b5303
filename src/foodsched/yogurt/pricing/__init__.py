"""Compiled code that finds the most profitable day of one line, at given prices."""
