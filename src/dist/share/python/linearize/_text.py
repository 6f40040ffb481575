"""Problems and hints as SMT-LIB text or as paths."""

import importlib
import os
from pathlib import Path
from typing import Any, Mapping, Union

from ._command import Error

_MILLISECONDS_FOR_CORE = 2000


def z3_module() -> Any:
    """z3py, or None if it is not installed."""
    try:
        return importlib.import_module("z3")
    except ImportError:
        return None


def context_of(problem: Any) -> Any:
    """The z3py context of a problem; None for the main one."""
    first = problem[0] if isinstance(problem, (list, tuple)) and problem else problem
    return getattr(first, "ctx", None)


def _text_or_path(given: Union[str, "os.PathLike[str]"]) -> Union[str, Path]:
    is_text = isinstance(given, str) and ("\n" in given or given.lstrip()[:1] in ("(", ";", ""))
    return str(given) if is_text else Path(given)


def of_problem(problem: Any, query: Any) -> Union[str, Path]:
    z3 = None if isinstance(problem, (str, os.PathLike)) else z3_module()
    if z3 is not None and isinstance(problem, z3.Fixedpoint):
        if query is None:
            raise TypeError("a Fixedpoint needs query=, as it does not keep its queries")
        queries = query if isinstance(query, (list, tuple)) else [query]
        asked = [f"|{one.name()}|" if z3.is_func_decl(one) else problem.abstract(one, False).sexpr() for one in queries]
        return str(problem.to_string([])) + "".join(f"(query {one})\n" for one in asked)
    if query is not None:
        raise TypeError("query= goes only with a Fixedpoint")
    if isinstance(problem, (str, os.PathLike)):
        return _text_or_path(problem)
    if z3 is None or not isinstance(problem, (z3.Solver, z3.AstVector, list, tuple)):
        raise TypeError("the problem must be text, a path, a list of z3py formulas, a Solver or a Fixedpoint")
    formulas = list(problem.assertions() if isinstance(problem, z3.Solver) else problem)
    tracked = [isinstance(problem, z3.Solver) and _is_tracked(z3, problem, formula) for formula in formulas]
    # A solver of its own declares the symbols, and prints each assertion after them.
    printer = z3.SimpleSolver(ctx=context_of(problem))
    printer.add(*[formula.arg(1) if named else formula for formula, named in zip(formulas, tracked)])
    declarations = ("\n" + printer.sexpr()).partition("\n(assert")[0]
    assertions = [
        f"(! {own.sexpr()} :named |{formula.arg(0).decl().name()}|)" if named else own.sexpr()
        for own, formula, named in zip(printer.assertions(), formulas, tracked)
    ]
    return f"(set-logic HORN){declarations}\n" + "".join(f"(assert {one})\n" for one in assertions) + "(check-sat)\n"


def _is_tracked(z3: Any, solver: Any, formula: Any) -> bool:
    """z3 lists what it tracks as an implication from a flag. Only an unsatisfiable core shows that it is assumed."""
    flag = formula.arg(0) if z3.is_implies(formula) else None
    if flag is None or not z3.is_const(flag) or flag.decl().kind() != z3.Z3_OP_UNINTERPRETED:
        return False
    others = [other for other in solver.assertions() if not other.eq(formula)]
    if any(not z3.substitute(other, (flag, z3.Not(flag))).eq(other) for other in others):
        return False
    copy = solver.translate(solver.ctx)
    copy.set(timeout=_MILLISECONDS_FOR_CORE)
    copy.add(z3.Not(flag))
    verdict = copy.check()
    if verdict == z3.unknown:
        raise Error(f"cannot tell whether the solver tracks {flag}; pass a list of formulas")
    return bool(verdict == z3.unsat and any(flag.eq(assumed) for assumed in copy.unsat_core()))


def _parameters(z3: Any, predicate: Any) -> list[Any]:
    return [z3.Const(f"x!{i}", predicate.domain(i)) for i in range(predicate.arity())]


def of_hints(hints: Any) -> Union[str, Path]:
    if not isinstance(hints, Mapping):
        return _text_or_path(hints)
    z3 = z3_module()
    lines = []
    for predicate, formula in hints.items():
        parameters = _parameters(z3, predicate)
        binders = " ".join(f"({one.sexpr()} {one.sort().sexpr()})" for one in parameters)
        body = z3.BoolSort(predicate.ctx).cast(formula(*parameters))
        lines.append(f"(define-fun |{predicate.name()}| ({binders}) Bool {body.sexpr()})\n")
    return "".join(lines)
