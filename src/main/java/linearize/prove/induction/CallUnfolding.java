package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.support.Lists;
import linearize.system.Hint;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * Gives each call of a recursive function in some formulas a variable, and unfolds the calls a few times. That rests on
 * two lemmas for each function: it has a result, and only one. Each fact comes with the steps that show it.
 */
final class CallUnfolding {
    private static final int DEPTH = 2;

    final List<Term> facts = new ArrayList<>();
    final List<Inference> steps = new ArrayList<>();

    private final Theory theory;
    private final Map<List<Object>, Atom> calls = new LinkedHashMap<>();
    private final Map<Atom, Integer> depths = new HashMap<>();
    private final Map<Term, Term> named = new HashMap<>();

    /** The theory must know each function that is called to be total and functional. */
    CallUnfolding(Theory theory) {
        this.theory = theory;
    }

    /** The term with a variable for each call. The function gives it for the atom of each, the inner ones first. */
    static Term withVariables(Term root, Function<Atom, Term> result, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> term instanceof App app && app.symbol() instanceof Hint.Call call
                        ? result.apply(new Atom(
                                call.graph,
                                Lists.append(
                                        Lists.map(term.args(), arg -> withVariables(arg, result, done)),
                                        Var.fresh("result", term.sort()))))
                        : null,
                done);
    }

    Term named(Term formula) {
        return withVariables(formula, this::resultOf, named);
    }

    static Term output(Atom call) {
        return call.arg(call.args().size() - 1);
    }

    private static List<Term> inputs(Atom call) {
        return call.args().subList(0, call.args().size() - 1);
    }

    /** Takes in an atom of a function's graph that holds under a condition. */
    private void equate(Term condition, Atom atom, int depth) {
        Term result = resultOf(atom, depth);
        facts.add(Logic.implies(condition, Terms.equal(output(atom), result)));
        useFunctionality(atom, result);
    }

    void equate(Atom atom) {
        equate(Literal.TRUE, atom, DEPTH);
    }

    private void useFunctionality(Atom atom, Term other) {
        Conjecture.Theorem theorem = requireNonNull(
                theory.functional(atom.predicate()).get(inputs(atom).size()));
        List<Atom> pair = theorem.statement().atoms();
        Substitution instance = Substitution.of(
                Lists.append(pair.get(0).args(), output(pair.get(1))), Lists.append(atom.args(), other));
        steps.add(Proofs.use(
                theorem.lemma(), theorem.variables(), instance.apply(List.<Term>copyOf(theorem.variables()))));
    }

    /** The variable for the result on the atom's inputs. */
    Term resultOf(Atom atom) {
        return resultOf(atom, DEPTH);
    }

    private Term resultOf(Atom atom, int depth) {
        List<Object> key = List.of(atom.predicate(), inputs(atom));
        Atom call = calls.containsKey(key) ? requireNonNull(calls.get(key)) : newCall(atom);
        calls.put(key, call);
        if (depth > depths.getOrDefault(call, 0)) {
            depths.put(call, depth);
            theory.system().clausesOf(atom.predicate()).forEach(branch -> unfold(call, branch, depth - 1));
        }
        return output(call);
    }

    private Atom newCall(Atom atom) {
        Total total = requireNonNull(theory.functions().get(atom.predicate()));
        Atom call = total.withFreshOutput(atom);
        steps.add(total.use(call, same -> same));
        for (Atom other : Lists.filter(calls.values(), own -> own.predicate().equals(atom.predicate()))) {
            facts.add(Logic.implies(
                    Logic.and(Terms.equalities(inputs(call), inputs(other))),
                    Terms.equal(output(call), output(other))));
            useFunctionality(call, output(other));
        }
        return call;
    }

    private void unfold(Atom call, Clause branch, int depth) {
        Substitution renaming = Substitution.renaming();
        Clause own = renaming.apply(branch);
        Set<Var> unknown = own.variables();
        List<Term> equations = Terms.equalities(inputs(own.head()), inputs(call));
        Equations.Solved solved = Equations.eliminate(equations, unknown::contains);
        for (Atom inner : own.body()) {
            equations.add(Terms.equal(
                    output(inner), resultOf(Substitution.of(solved.values()).apply(inner), depth)));
            solved = Equations.eliminate(equations, unknown::contains);
        }
        Substitution values = Substitution.of(solved.values());
        steps.add(Proofs.apply(branch, Substitution.by(variable -> values.apply(renaming.apply(variable)))));
        equate(
                Logic.and(Lists.concat(solved.rest(), values.apply(own.constraints()))),
                new Atom(call.predicate(), Lists.append(inputs(call), values.apply(output(own.head())))),
                0);
    }
}
