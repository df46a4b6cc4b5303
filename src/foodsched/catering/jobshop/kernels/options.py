"""How the kernels are compiled."""

ENTRY = {"_nrt": False, "no_cfunc_wrapper": True}
"""Kernels allocate nothing, so they need no reference counts, which would be paid at each call."""

INNER = ENTRY | {"no_cpython_wrapper": True}
"""For kernels that only other kernels call. The wrappers for Python are slow to compile."""
