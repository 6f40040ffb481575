package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Houdini;
import linearize.analysis.invariant.Polyhedra;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Simplification;

/**
 * A proved fact about each predicate: invariants over its integers and the sizes of its datatypes, and which arguments
 * are equal or differ, apart for each value of its flags. The invariants are those of clauses over these measures
 * alone, which have an instance for every instance of the real ones.
 */
final class Summaries {
    /** A summary doubles with each flag and each of its clauses multiplies; arguments are compared in pairs. */
    private static final int FLAGS = 3;

    private static final int SUMMARY_CASES = 100;
    private static final int COMPARED_ARGUMENTS = 4;

    /**
     * The part of a predicate where its flags have these values, and the predicate over measures that stands for it.
     */
    private record FlagCase(List<Term> values, Predicate measured) {}

    private final HornSystem system;
    private final Budget budget;
    private final Map<Predicate, List<FlagCase>> parts = new HashMap<>();
    private final Map<Predicate, Atom> samples = new HashMap<>();
    private final Map<Predicate, List<Term>> facts = new HashMap<>();

    private Summaries(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    /** For each predicate a lemma whose one premise is its atom on distinct variables. */
    static Map<Predicate, Lemma> of(HornSystem system, Function<Atom, Term> known, Budget budget) {
        Summaries summaries = new Summaries(system, budget);
        summaries.measure();
        Houdini compared = Analyzer.run(
                system,
                Direction.FORWARD,
                new Houdini(
                        system,
                        summaries::guesses,
                        (edge, given, claim) -> Decision.refutes(
                                Lists.concat(given, Lists.map(edge.premises, summaries::at), List.of(Logic.not(claim))),
                                budget)),
                budget);
        return Proofs.invariants(
                system,
                "_summary",
                predicate -> requireNonNull(summaries.samples.get(predicate)),
                atom -> Logic.and(summaries.at(atom), compared.at(atom), known.apply(atom)),
                (clause, position) -> List.of(Map.of()));
    }

    /** The terms, with each record taken apart. */
    private static List<Term> leaves(List<Term> terms) {
        return Lists.flatMap(
                terms,
                term -> term.sort() instanceof Datatype sort && sort.isRecord()
                        ? leaves(Lists.map(sort.constructors().get(0).selectors(), field -> field.of(term)))
                        : List.of(term));
    }

    private static List<Term> measures(Atom atom) {
        return Lists.flatMap(
                leaves(atom.args()),
                leaf -> leaf.sort() instanceof Datatype sort
                                && sort.fieldSorts().contains(sort)
                        ? List.of(sort.size().of(leaf))
                        : leaf.isInt() ? List.of(leaf) : List.of());
    }

    private static List<Term> values(Sort sort) {
        if (sort.equals(Sort.BOOL)) return List.of(Literal.FALSE, Literal.TRUE);
        return sort instanceof Datatype datatype
                        && datatype.isEnumeration()
                        && datatype.constructors().size() == 2
                ? Lists.map(datatype.constructors(), constant -> constant.of(List.of()))
                : List.of();
    }

    private static List<Term> flags(Atom atom) {
        List<Term> flags =
                Lists.filter(leaves(atom.args()), leaf -> !values(leaf.sort()).isEmpty());
        return flags.size() <= FLAGS ? flags : List.of();
    }

    private List<FlagCase> partsOf(Atom atom) {
        return parts.computeIfAbsent(atom.predicate(), predicate -> {
            List<List<Term>> combinations = List.of(List.of());
            for (Term flag : flags(atom))
                combinations = Lists.flatMap(
                        combinations, prefix -> Lists.map(values(flag.sort()), value -> Lists.append(prefix, value)));
            return Lists.map(
                    combinations,
                    values -> new FlagCase(
                            values,
                            predicate.equals(Predicate.FALSE)
                                    ? predicate
                                    : new Predicate(predicate.text(), Terms.sorts(measures(atom)))));
        });
    }

    private static Term isIn(Atom atom, FlagCase part) {
        return Logic.and(Terms.equalities(flags(atom), part.values()));
    }

    private void measure() {
        HornSystem measured = new HornSystem(
                Lists.flatMap(Lists.filter(system.clauses(), clause -> !clause.isGoal()), this::measured));
        Polyhedra invariants = Polyhedra.of(measured, Direction.FORWARD, budget);
        for (Predicate predicate : system.predicates()) {
            Atom atom = predicate.freshAtom();
            samples.put(predicate, atom);
            facts.put(predicate, Lists.flatMap(partsOf(atom), part -> {
                Term invariant = measured.mentions(part.measured())
                        ? invariants.of(part.measured()).formula(measures(atom))
                        : Literal.FALSE;
                List<Term> news = Budget.attempt(() -> withoutRedundancy(Logic.conjuncts(invariant)))
                        .orElse(List.of(invariant));
                return List.of(Logic.implies(isIn(atom, part), Logic.and(news)));
            }));
        }
    }

    private List<Term> withoutRedundancy(List<Term> conjuncts) {
        List<Term> rewritten = new ArrayList<>(conjuncts);
        List<Term> news = Constraints.news(Decision.inIntegers(List.of(), rewritten), rewritten, budget);
        return news.contains(Literal.FALSE) ? news : Lists.map(news, claim -> conjuncts.get(rewritten.indexOf(claim)));
    }

    /**
     * A case for each way to choose the parts of the atoms. Past a limit, atoms are left out, which only allows more.
     */
    private List<Clause> measured(Clause given) {
        Clause clause = Simplification.solveEquations(
                Substitution.by(Datatype::withShape).apply(given));
        List<Clause> cases = Lists.map(
                partsOf(clause.head()),
                part -> new Clause(
                        new Atom(part.measured(), measures(clause.head())),
                        List.of(),
                        Lists.append(clause.constraints(), isIn(clause.head(), part)),
                        Origin.PASS));
        for (Atom atom : clause.body()) {
            if (cases.size() * partsOf(atom).size() > SUMMARY_CASES) continue;
            cases = Lists.filter(
                    Lists.flatMap(
                            cases,
                            partial -> Lists.map(
                                    partsOf(atom),
                                    part -> new Clause(
                                            partial.head(),
                                            Lists.append(partial.body(), new Atom(part.measured(), measures(atom))),
                                            Lists.append(partial.constraints(), isIn(atom, part)),
                                            Origin.PASS))),
                    option -> !Simplification.solveEquations(option).isVacuous());
        }
        return Lists.map(cases, option -> inIntegers(Simplification.solveEquations(option)));
    }

    private Clause inIntegers(Clause clause) {
        budget.charge(20L * clause.size());
        List<Term> atoms = Lists.map(clause.atoms(), Atom::toTerm);
        List<Term> constraints = Decision.inIntegers(clause.constraints(), atoms);
        List<Atom> rewritten = Lists.map(atoms, atom -> new Atom((Predicate) ((App) atom).symbol(), atom.args()));
        return new Clause(
                rewritten.get(clause.body().size()),
                rewritten.subList(0, clause.body().size()),
                constraints,
                Origin.PASS);
    }

    private Term at(Atom atom) {
        return Substitution.of(requireNonNull(samples.get(atom.predicate())).args(), atom.args())
                .apply(Logic.and(requireNonNull(facts.get(atom.predicate()))));
    }

    /** That two arguments are equal, and that they differ. */
    private List<Term> guesses(Atom atom) {
        List<Term> guesses = new ArrayList<>();
        List<Term> args = Lists.filter(atom.args(), arg -> values(arg.sort()).isEmpty());
        for (FlagCase part : args.size() <= COMPARED_ARGUMENTS ? partsOf(atom) : List.<FlagCase>of()) {
            for (int i = 0; i < args.size(); i++) {
                Term arg = args.get(i);
                for (Term other :
                        Lists.filter(args.subList(0, i), other -> other.sort().equals(arg.sort()))) {
                    guesses.add(Logic.implies(isIn(atom, part), Logic.not(Terms.equal(other, arg))));
                    guesses.add(Logic.implies(isIn(atom, part), Terms.equal(other, arg)));
                }
            }
        }
        return guesses;
    }
}
