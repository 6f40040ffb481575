"""Tests of the installed package with the real z3py. PythonTest runs them."""

import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

import z3

import linearize

n, i, s = z3.Ints("n i s")
loop = z3.Function("loop", z3.IntSort(), z3.IntSort(), z3.IntSort(), z3.BoolSort())


def clauses(step: int) -> list[Any]:
    return [
        z3.ForAll([n], z3.Implies(n >= 0, loop(n, 0, 0))),
        z3.ForAll([n, i, s], z3.Implies(z3.And(loop(n, i, s), i < n), loop(n, i + 1, s + step))),
        z3.ForAll([n, i, s], z3.Implies(z3.And(loop(n, i, s), i >= n), s == 2 * n)),
    ]


def is_valid(formula: Any) -> bool:
    solver = z3.Solver()
    solver.add(z3.Not(formula))
    return bool(solver.check() == z3.unsat)


class PackageTest(unittest.TestCase):
    def test_a_model_is_made_of_terms_that_z3_confirms(self) -> None:
        answer = linearize.solve(clauses(2), timeout=60)
        self.assertEqual(("sat", True, ["holds"]), (answer.verdict, answer.checked, [g.answer for g in answer.goals]))
        value = answer.model["loop"]
        self.assertTrue(is_valid(z3.Implies(n >= 0, value(n, 0, 0))))
        self.assertTrue(is_valid(z3.Implies(z3.And(value(n, i, s), i < n), value(n, i + 1, s + 2))))
        self.assertTrue(is_valid(z3.Implies(z3.And(value(n, i, s), i >= n), s == 2 * n)))

    def test_the_steps_of_a_counterexample_replay(self) -> None:
        steps = linearize.solve(clauses(3), timeout=60).steps
        for number, step in enumerate(steps[:-1]):
            self.assertEqual((number, 3 * number), (step.arguments["i"], step.arguments["s"]))
        self.assertNotEqual(steps[-1].variables["s"], 2 * steps[-1].variables["n"])

    def test_a_solver_keeps_what_it_tracks_also_after_a_check(self) -> None:
        solver = z3.SolverFor("HORN")
        solver.add(clauses(3)[:2])
        solver.check()
        solver.assert_and_track(clauses(3)[2], "twice")
        answer = linearize.solve(solver, timeout=60)
        self.assertEqual([("twice", "fails")], [(goal.name, goal.answer) for goal in answer.goals])

    def test_a_flag_that_is_not_tracked_stays_a_predicate(self) -> None:
        solver = z3.SolverFor("HORN")
        solver.add(loop(0, 0, 0), z3.Implies(z3.Bool("error"), False))
        self.assertEqual("sat", linearize.solve(solver, timeout=60).verdict)

    def test_a_fixedpoint_keeps_the_sense_of_its_query(self) -> None:
        for step in (2, 3):
            engine = z3.Fixedpoint()
            engine.set(engine="spacer")
            engine.register_relation(loop)
            engine.declare_var(n, i, s)
            engine.rule(loop(n, 0, 0), n >= 0)
            engine.rule(loop(n, i + 1, s + step), [loop(n, i, s), i < n])
            query = z3.And(loop(n, i, s), i >= n, s != 2 * n)
            self.assertEqual("sat" if step == 3 else "unsat", linearize.solve(engine, 60, query=query).verdict)
            self.assertEqual("sat", linearize.solve(engine, 60, query=loop).verdict)

    def test_values_keep_their_digits_and_their_structure(self) -> None:
        answer = linearize.solve("""
            (declare-datatypes ((Box 0)) (((box (weight Real)))))
            (declare-fun p (Int (Array Int Box)) Bool)
            (assert (forall ((a (Array Int Box))) (p 100000000000000000001 (store a 7 (box (/ 1 3))))))
            (assert (forall ((x Int) (a (Array Int Box))) (=> (p x a) (= (select a 7) (box (to_real x))))))""", 60)
        self.assertEqual(10**20 + 1, answer.steps[0].arguments["x"])
        self.assertEqual(linearize.Data("box", {"weight": Fraction(1, 3)}), answer.steps[0].arguments["a"][7])

    def test_a_model_has_the_sorts_of_the_problem(self) -> None:
        colour, (red, green) = z3.EnumSort("Colour", ["red", "green"])
        lamp = z3.Function("lamp", colour, z3.BoolSort())
        value = linearize.solve([lamp(red), z3.Not(lamp(green))], 60).model["lamp"]
        self.assertTrue(is_valid(z3.And(value(red), z3.Not(value(green)))))

    def test_a_dropped_hint_has_its_counterexample(self) -> None:
        answer = linearize.solve(clauses(2), 60, {loop: lambda n, i, s: z3.And(s == 2 * i, s <= 4)})
        self.assertEqual([6], [dropped["after"]["arguments"]["s"] for dropped in answer.dropped])

    def test_a_path_stays_text_and_an_error_has_its_place(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "--a b;(é).smt2")
            path.write_text("(declare-fun p (Int) Bool)\n(assert (p zero))")
            for problem in (path, str(path)):
                with self.assertRaises(linearize.Error) as caught:
                    linearize.solve(problem)
                error = caught.exception
                self.assertEqual((str(path), 2, 12, 1), (error.file, error.line, error.column, error.status))

    def test_the_filter_keeps_the_answer(self) -> None:
        for step in (2, 3):
            solver = z3.SolverFor("HORN")
            solver.from_string(linearize.filter(clauses(step)))
            self.assertEqual(z3.sat if step == 2 else z3.unsat, solver.check())

    def test_an_interrupt_leaves_no_process(self) -> None:
        hailstone = Path(os.environ["EXAMPLES"], "hailstone.smt2")
        code = "import linearize, sys; linearize.solve(sys.argv[1])"
        caller = subprocess.Popen(
            [sys.executable, "-c", code, hailstone],
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        )
        time.sleep(3)
        self.assertGreater(len(running_in(caller.pid)), 2)
        caller.send_signal(signal.SIGINT)
        caller.wait(30)
        self.assertEqual([], running_in(caller.pid))


def running_in(session: int) -> list[str]:
    listing = subprocess.run(["ps", "-o", "stat=", "-s", str(session)], capture_output=True, text=True).stdout
    return [state for state in listing.split() if not state.startswith("Z")]


if __name__ == "__main__":
    unittest.main()
