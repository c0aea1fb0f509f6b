"""The command line. Commands import their work when they are called, so that `--help` answers at once."""

import io
import sys
import warnings

from bimloads.beside import second_core
from bimloads.cli.head_start import head_start
from bimloads.cli.status import Status
from bimloads.cli.tuning import prompt_end, tune_process
from bimloads.errors import InputError


def program() -> None:
    """`main` as a process of its own."""
    with prompt_end():
        main()


def main() -> None:
    """Run a command, and turn bad input into a message and exit status 2."""
    tune_process()
    # GEOS leaves floating-point flags set while it returns sound shapes, and numpy reports them.
    warnings.filterwarnings("ignore", category=RuntimeWarning, module="shapely")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with second_core(), head_start(sys.argv[1:]):
            from bimloads.cli import takedown  # noqa: F401  (adds its command)
            from bimloads.cli.commands import app

            app(prog_name="bimloads")
    except InputError as error:
        from bimloads.cli.terminal import explained, show_error

        show_error(explained(error))
        sys.exit(Status.BAD_INPUT)
    except KeyboardInterrupt:  # During the head start. Later, typer ends in the same way.
        sys.exit(130)
