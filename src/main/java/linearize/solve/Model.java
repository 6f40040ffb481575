package linearize.solve;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.invariant.Invariant;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Predicate;
import linearize.smtlib.Explanation;
import linearize.smtlib.Names;
import linearize.smtlib.Reply;
import linearize.smtlib.Source;
import linearize.smtlib.TermWriter;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.tidy.Pruning;
import linearize.transform.tidy.Refutation;

/** Interpretations of the predicates under which every clause of a system holds. */
record Model(HornSystem system, Names names, Map<Predicate, Reply.Interpretation> interpretations) implements Witness {
    /** Checks a solver's model, clause by clause. */
    static Check<Model> check(
            HornSystem system,
            Names names,
            Map<Predicate, Reply.Interpretation> given,
            boolean whole,
            Referee referee) {
        Map<Predicate, Reply.Interpretation> model = new LinkedHashMap<>();
        Set<Predicate> derivable = Pruning.derivable(system);
        boolean guessed = !whole;
        for (Predicate predicate : system.predicates()) {
            Reply.Interpretation interpretation = given.get(predicate);
            if (interpretation == null) {
                // Solvers leave out what does not matter.
                guessed |= derivable.contains(predicate);
                interpretation = new Reply.Interpretation(
                        Lists.map(predicate.freshAtom().args(), Var.class::cast),
                        Literal.of(derivable.contains(predicate)));
            }
            model.put(predicate, interpretation);
        }
        for (int round = 0; Lists.any(model.values(), value -> value.formula().hasAtom()); round++) {
            if (round > Integer.SIZE - Integer.numberOfLeadingZeros(model.size()) || round > 12)
                return new Check.Open<>("its model is circular");
            model.replaceAll((predicate, value) ->
                    new Reply.Interpretation(value.parameters(), expand(value.formula(), model, new HashMap<>())));
        }
        List<Answer> answers = referee.ask(Lists.map(system.clauses(), clause -> violation(clause, model)));
        for (int i : Lists.indices(answers, answer -> answer.kind() == Answer.Kind.SATISFIABLE)) {
            if (guessed) return new Check.Open<>(given.isEmpty() ? "it gave no model" : "its model is incomplete");
            return new Check.Refuted<>("its model breaks a clause for "
                    + Source.excerpt(system.clauses().get(i).predicate().text()));
        }
        if (Lists.any(answers, answer -> answer.kind() == Answer.Kind.UNKNOWN))
            return new Check.Open<>("its model is too hard to check");
        return new Check.Passed<>(new Model(system, names, model));
    }

    /** Checks the invariants by which the filter itself refuted a goal. */
    static Check<Model> check(Refutation refutation, Referee referee) {
        Map<Predicate, Reply.Interpretation> model = new HashMap<>();
        for (Predicate predicate : refutation.system().predicates()) {
            List<Term> args = predicate.freshAtom().args();
            Invariant invariant = refutation.invariants().of(predicate);
            model.put(
                    predicate,
                    new Reply.Interpretation(
                            Lists.map(args, Var.class::cast),
                            Logic.and(Lists.concat(invariant.equalities(args), invariant.inequalities(args)))));
        }
        // The formulas say a little less than the analysis knew about values that are not numbers, so failing proves
        // nothing.
        return check(refutation.system(), new Names(refutation.system()), model, false, referee);
    }

    private static Term expand(Term term, Map<Predicate, Reply.Interpretation> model, Map<Term, Term> done) {
        if (!term.hasAtom()) return term;
        Term result = done.get(term);
        if (result != null) return result;
        List<Term> args = Lists.map(term.args(), arg -> expand(arg, model, done));
        if (term instanceof Quantified quantified) {
            result = Quantified.of(quantified.universal(), quantified.bound(), args.get(0));
        } else {
            Symbol symbol = ((App) term).symbol();
            result = symbol instanceof Predicate predicate
                    ? requireNonNull(model.get(predicate)).at(args)
                    : Terms.apply(symbol, args, term.sort());
        }
        done.put(term, result);
        return result;
    }

    private static Referee.Question violation(Clause clause, Map<Predicate, Reply.Interpretation> model) {
        Function<Atom, Term> truth =
                atom -> requireNonNull(model.get(atom.predicate())).at(atom.args());
        List<Term> constraints = Lists.concat(clause.constraints(), Lists.map(clause.body(), truth));
        if (!clause.isGoal()) constraints.add(Logic.not(truth.apply(clause.head())));
        return new Referee.Question(constraints, List.of());
    }

    @Override
    public String text() {
        StringBuilder out = new StringBuilder(Explanation.of(system, names)).append("(\n");
        interpretations.forEach((predicate, interpretation) -> {
            TermWriter terms = new TermWriter(names, out);
            out.append("  (define-fun ")
                    .append(Names.quoted(names.of(predicate)))
                    .append(' ');
            terms.binders(interpretation.parameters());
            out.append(" Bool\n    ");
            terms.term(interpretation.formula());
            out.append(")\n");
        });
        return out.append(")\n").toString();
    }
}
