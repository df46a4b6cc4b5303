"""Numba compilation with a cache that cannot go stale."""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar, cast, overload

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


@overload
def kernel(function: Function, /) -> Function: ...
@overload
def kernel(**options: Any) -> Callable[[Function], Function]: ...
def kernel(function: Function | None = None, /, **options: Any) -> Any:
    """Compile a function on first call, without the GIL. `options` go to `numba.njit`."""
    if function is None:
        return lambda later: _compiled(later, options)
    return _compiled(function, options)


def _compiled(function: Function, options: dict[str, Any]) -> Function:
    # Numba misses changes in a callee's file, so the cache is named after the whole folder.
    folder = Path(function.__code__.co_filename).parent
    chosen = numba.config.CACHE_DIR
    root = Path(chosen) if chosen else folder / "__pycache__"
    numba.config.CACHE_DIR = str(root / f"kernels-{_digest(folder)}")
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **options)(function))
    finally:
        numba.config.CACHE_DIR = chosen


@cache
def _digest(folder: Path) -> str:
    sources = [path.read_bytes() for path in sorted(folder.glob("*.py"))]
    compiled = b"".join(source for source in sources if b"@kernel" in source)
    return hashlib.sha256(compiled).hexdigest()[:12]


def _load_numba_without_scipy() -> None:
    """Numba would import scipy.linalg, a quarter of a small solve, just for np.convolve."""
    if "scipy.linalg" not in sys.modules:
        sys.modules["scipy.linalg"] = cast(Any, None)
        try:
            import_module("numba.np.arraymath")
        finally:
            del sys.modules["scipy.linalg"]


_load_numba_without_scipy()
