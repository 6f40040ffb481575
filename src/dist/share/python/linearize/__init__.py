"""Solves and simplifies constrained Horn clauses, by calling the command linearize."""

import json
import os
import tempfile
from pathlib import Path
from typing import Any, Optional, Sequence, Union

from . import _command, _text
from ._answer import Answer, Array, Data, Definition, Goal, Step, Term, answer_of
from ._command import Error

__all__ = ["Answer", "Array", "Data", "Definition", "Error", "Goal", "Step", "Term", "filter", "solve"]


def solve(
    problem: Any,
    timeout: Optional[float] = None,
    hints: Any = None,
    *,
    query: Any = None,
    each_goal: bool = True,
    lean: Union[str, "os.PathLike[str]", None] = None,
    options: Sequence[str] = (),
) -> Answer:
    """Answers with a checked proof, or with "unknown".

    The problem is SMT-LIB text, a path, a list of z3py formulas, a Solver, or a Fixedpoint with its query. Hints are
    define-funs as text, a path, or a dictionary from z3py predicates to functions of their arguments. Without
    each_goal it stops at the first goal that fails. With lean, the proof is also written to that file.
    """
    words = ["--solve", "--json", "--witness", *(["--each-goal"] if each_goal else []), *options]
    if lean is not None:
        words.append("--lean=" + os.path.abspath(lean))
    out, notes = _run(words, problem, query, timeout, hints)
    # A script with several questions gets a line for each.
    return answer_of(json.loads(out.rstrip("\n").split("\n")[-1]), notes, _text.context_of(problem))


def filter(
    problem: Any, timeout: Optional[float] = None, hints: Any = None, *, query: Any = None, options: Sequence[str] = ()
) -> str:
    """A script with the same answer, in which each clause has at most one predicate in its body."""
    return _run(list(options), problem, query, timeout, hints)[0]


def _run(words: list[str], problem: Any, query: Any, timeout: Optional[float], hints: Any) -> tuple[str, list[str]]:
    if timeout is not None:
        words.append(f"--timeout={timeout:.3f}")
    with tempfile.TemporaryDirectory(prefix="linearize") as folder:
        if hints is not None:
            words.append("--hints=" + _as_file(_text.of_hints(hints), Path(folder, "hints")))
        words += ["--", _as_file(_text.of_problem(problem, query), Path(folder, "problem"))]
        return _command.run(words, folder + os.sep)


def _as_file(source: Union[str, Path], scratch: Path) -> str:
    if isinstance(source, Path):
        return str(source.absolute())
    scratch.write_text(source, encoding="utf-8")
    return str(scratch)
