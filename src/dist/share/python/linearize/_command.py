"""Runs the command, and turns its failures into exceptions."""

import os
import re
import subprocess
from pathlib import Path

_PLACE = re.compile(r"(.*?):(\d+):(\d+): ")
_SECONDS_TO_END = 5


class Error(Exception):
    """What the command has refused. The status is its exit status; file, line and column are None without a place."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        place = _PLACE.match(message)
        self.status = status
        self.file = place[1] if place else None
        self.line = int(place[2]) if place else None
        self.column = int(place[3]) if place else None


def _command() -> str:
    record = Path(__file__).with_name("command.txt")
    own = Path(os.fsdecode(record.read_bytes())) if record.exists() else Path(__file__).parents[3] / "bin/linearize"
    return os.environ.get("LINEARIZE") or (str(own) if own.exists() else "linearize")


def run(words: list[str], scratch: str) -> tuple[str, list[str]]:
    """The output and the notes. The notes call the files in the scratch folder by their bare names."""
    try:
        process = subprocess.Popen(
            [_command(), *words], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
    except OSError as cause:
        raise Error(f"cannot start {_command()}: {cause.strerror}; set LINEARIZE to its path") from None
    with process:
        try:
            out, err = process.communicate()
        except BaseException:
            _end(process)
            raise
    text = err.decode(errors="replace").replace(scratch, "").strip()
    notes = [note.removeprefix("linearize: ") for note in re.split(r"\n(?! )", text) if note]
    if process.returncode != 0:
        raise Error(notes[-1] if notes else f"linearize ended with status {process.returncode}", process.returncode)
    return out.decode(), notes


def _end(process: "subprocess.Popen[bytes]") -> None:
    """The command ends its solvers if it is asked to end."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        process.kill()
