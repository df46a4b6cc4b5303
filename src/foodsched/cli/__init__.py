"""The `foodsched` command. Libraries are imported inside each command, so that help is instant."""

import os
import sys
import warnings


def main() -> None:
    """Run a command, and turn the user's mistakes into messages with exit status 2."""
    # A run on one thread must not find a linear algebra pool beside it.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")

    from foodsched.cli.app import app
    from foodsched.cli.common import BAD_INPUT, FAILED
    from foodsched.core.errors import InputError

    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    try:
        app(prog_name="foodsched")
    except InputError as error:
        print("\n".join(f"error: {line}" for line in str(error).splitlines()), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"error: {place}{error.strerror or error}", file=sys.stderr)
        wrong_path = (PermissionError, FileNotFoundError, NotADirectoryError, IsADirectoryError)
        sys.exit(BAD_INPUT if isinstance(error, (*wrong_path, FileExistsError)) else FAILED)
