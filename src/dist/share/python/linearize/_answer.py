"""The command's JSON as objects."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

from ._text import z3_module

Value = Union[bool, int, Fraction, "Array", "Data", "Term"]


@dataclass(frozen=True)
class Term:
    """A value that is given as SMT-LIB text, such as a string, or one that depends on the round of a loop."""

    text: str


@dataclass(frozen=True)
class Array:
    """The listed cells have their own values, and all others have the default."""

    cells: list[tuple[Value, Value]]
    default: Value

    def __getitem__(self, index: Value) -> Value:
        return next((value for place, value in self.cells if place == index), self.default)

    __iter__ = None


@dataclass(frozen=True)
class Data:
    """A value of a datatype."""

    constructor: str
    fields: dict[str, Value]


@dataclass(frozen=True)
class Step:
    """One clause of a counterexample; or a loop, which has no name and takes its own steps so many times."""

    number: int
    name: Optional[str]
    line: Optional[int]
    premises: list[int]
    predicate: str
    arguments: dict[str, Value]
    variables: dict[str, Value]
    times: Value
    steps: list["Step"]


@dataclass(frozen=True)
class Goal:
    """The answer is "holds", "fails" or "unknown"."""

    name: str
    line: Optional[int]
    answer: str
    checked: bool
    vacuous: bool
    steps: list[Step]


@dataclass(frozen=True, eq=False)
class Definition:
    """A predicate's value in a model. The parameters and the formula are z3py terms, or text without z3py."""

    parameters: list[Any]
    formula: Any

    def __call__(self, *arguments: Any) -> Any:
        """The formula about these z3py terms or Python values."""
        if len(arguments) != len(self.parameters):
            raise TypeError(f"the predicate has {len(self.parameters)} parameters")
        pairs = [(own, own.sort().cast(argument)) for own, argument in zip(self.parameters, arguments)]
        return z3_module().substitute(self.formula, *pairs)


@dataclass(frozen=True)
class Answer:
    """The verdict is "sat", "unsat" or "unknown". The lists dead, dropped and open are those of the JSON."""

    verdict: str
    checked: bool
    goals: list[Goal]
    steps: list[Step]
    model: Optional[dict[str, Definition]]
    dead: list[dict[str, Any]]
    dropped: list[dict[str, Any]]
    open: list[dict[str, Any]]
    notes: list[str]


def _value(data: Any) -> Value:
    if isinstance(data, str):
        # Decimal reads numerals of any length, where int has a limit.
        parts = [int(Decimal(part)) for part in data.split("/")]
        return Fraction(parts[0], parts[1]) if len(parts) == 2 else parts[0]
    if isinstance(data, int):
        return data
    if "constructor" in data:
        return Data(data["constructor"], _values(data["fields"]))
    if "cells" in data:
        return Array([(_value(index), _value(value)) for index, value in data["cells"]], _value(data["default"]))
    return Term(data["term"])


def _values(data: dict[str, Any]) -> dict[str, Value]:
    return {name: _value(value) for name, value in data.items()}


def _steps(owner: dict[str, Any]) -> list[Step]:
    return [
        Step(
            data["step"],
            data.get("name"),
            data.get("line"),
            data["premises"],
            data["predicate"],
            _values(data["arguments"]),
            _values(data.get("variables", {})),
            _value(data.get("times", 1)),
            _steps(data),
        )
        for data in owner.get("steps", [])
    ]


def _definition(data: dict[str, Any], sorts: str, context: Any) -> Definition:
    z3 = z3_module()
    if z3 is None:
        return Definition([parameter["name"] for parameter in data["parameters"]], data["formula"])
    declarations = "(declare-const |{name}| {sort})(assert (= |{name}| |{name}|))"
    text = sorts + "".join(declarations.format(**own) for own in data["parameters"]) + f"(assert {data['formula']})"
    *equations, formula = z3.parse_smt2_string(text, ctx=context)
    return Definition([equation.arg(0) for equation in equations], formula)


def answer_of(data: dict[str, Any], notes: list[str], context: Any) -> Answer:
    goals = [
        Goal(goal["name"], goal.get("line"), goal["answer"], goal["checked"], goal["vacuous"], _steps(goal))
        for goal in data.get("goals", [])
    ]
    model = None
    if "model" in data:
        model = {name: _definition(own, data["sorts"], context) for name, own in data["model"].items()}
    dead, dropped, left = (data.get(key, []) for key in ("dead", "dropped", "open"))
    return Answer(data["verdict"], data["checked"], goals, _steps(data), model, dead, dropped, left, notes)
