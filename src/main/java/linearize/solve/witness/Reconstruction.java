package linearize.solve.witness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.proof.Check;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inlining;
import org.jspecify.annotations.Nullable;

/**
 * Finds which clauses derive false, from the atoms that a solver's proof mentions. For each atom it asks for a short
 * derivation from earlier ones, which also bridges the steps that the solver inlined or never printed.
 */
final class Reconstruction {
    /** The size of a question that bridges a gap in a derivation, of which there is one for each step. */
    static final long LARGEST_BRIDGE = 150_000;

    /** In a first try at a gap, only so many of the latest atoms of a predicate may be premises. */
    private static final int RECENT_ATOMS = 4;

    private static final int[] DEPTHS = {1, 3, 8, 24};

    /** One way to derive an atom: by a clause, or as the earlier atom of that index. */
    private record Option(Var chosen, @Nullable Clause clause, List<List<Option>> premises, int earlier) {}

    private final HornSystem system;
    private final List<Atom> atoms;
    private final Map<Predicate, List<Integer>> indices = new HashMap<>();
    private final Map<Integer, Supplier<@Nullable Evidence>> found = new HashMap<>();
    private final Map<Integer, Optional<Evidence>> built = new HashMap<>();

    private Reconstruction(HornSystem system, List<Atom> hints) {
        this.atoms = Lists.append(hints, Atom.FALSE);
        for (int i = 0; i < hints.size(); i++)
            indices.computeIfAbsent(hints.get(i).predicate(), key -> new ArrayList<>())
                    .add(i);
        // What the solver has inlined would make each bridge long, and so exponentially wide.
        this.system = Inlining.apply(
                Simplification.apply(system),
                Inlining.Policy.SHRINK,
                new Budget(0),
                predicate -> !indices.containsKey(predicate));
    }

    /**
     * Evidence for false, in terms of the input's clauses.
     *
     * @param gapless whether the atoms are meant to be a whole derivation, so that failing to find one refutes them
     */
    static Check<Evidence> of(HornSystem system, List<Atom> hints, boolean gapless, Referee referee) {
        Reconstruction search = new Reconstruction(system, hints);
        boolean decided = true;
        for (int depth : DEPTHS) {
            List<Bridge> attempts = new ArrayList<>();
            for (int target : Lists.indices(search.atoms.size(), index -> !search.found.containsKey(index))) {
                Budget.attempt(() -> search.new Bridge(target, depth)).ifPresent(attempts::add);
            }
            List<Answer> answers = referee.ask(
                    Lists.map(attempts, attempt -> new Smt.Question(attempt.constraints, attempt.switches)));
            for (int i = 0; i < attempts.size(); i++) {
                Bridge attempt = attempts.get(i);
                Answer answer = answers.get(i);
                if (answer.kind() == Answer.Satisfiability.SATISFIABLE)
                    search.found.put(attempt.target, () -> search.decode(attempt.options, answer.values()));
                if (answer.kind() == Answer.Satisfiability.UNKNOWN && depth <= DEPTHS[1]) decided = false;
                if (answer.kind() == Answer.Satisfiability.UNSATISFIABLE && hints.isEmpty() && !attempt.cut)
                    return new Check.Refuted<>("false has no derivation");
            }
            search.built.clear();
            Evidence evidence = search.evidence(hints.size());
            if (evidence != null) return new Check.Passed<>(evidence);
        }
        if (hints.isEmpty()) return new Check.Open<>("it gave no derivation");
        return gapless && decided
                ? new Check.Refuted<>("a step of its derivation follows from no clause")
                : new Check.Open<>("its derivation has gaps");
    }

    private @Nullable Evidence evidence(int index) {
        Optional<Evidence> known = built.get(index);
        if (known == null) {
            known = Optional.ofNullable(found.getOrDefault(index, () -> null).get());
            built.put(index, known);
        }
        return known.orElse(null);
    }

    private @Nullable Evidence decode(List<Option> options, Map<Var, Term> values) {
        Option option = Lists.filter(options, candidate -> Literal.TRUE.equals(values.get(candidate.chosen())))
                .get(0);
        if (option.clause() == null) return evidence(option.earlier());
        List<Evidence> premises = new ArrayList<>();
        for (List<Option> premise : option.premises()) {
            Evidence evidence = decode(premise, values);
            if (evidence == null) return null;
            premises.add(evidence);
        }
        return option.clause().origin().apply(premises);
    }

    /** The question whether one atom has a derivation of bounded depth from earlier atoms. */
    private final class Bridge {
        final int target;
        final List<Term> constraints = new ArrayList<>();
        final List<Var> switches = new ArrayList<>();
        final List<Option> options;
        final int window;
        final Budget size = new Budget(LARGEST_BRIDGE);
        boolean cut;

        Bridge(int target, int depth) {
            this.target = target;
            this.window = depth == 1 ? RECENT_ATOMS : Integer.MAX_VALUE;
            this.options = encode(atoms.get(target), Literal.TRUE, depth);
        }

        private List<Option> encode(Atom atom, Term needed, int depth) {
            List<Option> ways = new ArrayList<>();
            List<Integer> earlier =
                    Lists.filter(indices.getOrDefault(atom.predicate(), List.of()), index -> index < target);
            for (int index : earlier.subList(Math.max(0, earlier.size() - window), earlier.size())) {
                size.spend(1L + atom.args().size());
                ways.add(new Option(
                        guard(Terms.equalities(atom.args(), atoms.get(index).args())), null, List.of(), index));
            }
            cut |= depth == 0;
            for (Clause clause : depth == 0 ? List.<Clause>of() : system.clausesOf(atom.predicate())) {
                size.spend(clause.size());
                Clause instance =
                        Rules.resolve(new Clause(Atom.FALSE, List.of(atom), List.of(), Origin.PASS), 0, clause);
                if (instance.isVacuous()) continue;
                Var chosen = guard(instance.constraints());
                ways.add(new Option(
                        chosen, clause, Lists.map(instance.body(), premise -> encode(premise, chosen, depth - 1)), -1));
            }
            constraints.add(Logic.or(Logic.not(needed), Logic.or(Lists.map(ways, Option::chosen))));
            return ways;
        }

        private Var guard(List<Term> conditions) {
            Var chosen = Var.fresh("chosen", Sort.BOOL);
            switches.add(chosen);
            constraints.add(Logic.or(Logic.not(chosen), Logic.and(conditions)));
            return chosen;
        }
    }
}
