package linearize.cli;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.proof.Lemma;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Explanation;
import linearize.smtlib.write.Names;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.Parameters;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** The lemmas of {@code --explain}, in the user's names and without what the others imply. */
final class Explaining {
    private static final long REDUNDANCY_STEPS = 6_000_000;

    private Explaining() {}

    static String lemmas(List<Lemma> lemmas, Script input) {
        Parameters parameters = new Parameters(input.system());

        List<Lemma> named = Lists.map(lemmas, lemma -> inUsersNames(lemma, parameters));
        Budget budget = Budget.ofSteps(REDUNDANCY_STEPS);
        return Explanation.of(
                Lists.flatMap(
                        Lists.groupBy(named, lemma -> lemma.existentials().isEmpty() ? lemma.premises() : lemma)
                                .values(),
                        own -> needed(own, budget)),
                new Names(input));
    }

    /** A lemma about one atom gets the same variables as the others about it. */
    private static Lemma inUsersNames(Lemma lemma, Parameters parameters) {
        List<Atom> premises = Lists.flatMap(lemma.premises(), Explanation::meaningOf);
        Map<Var, Term> names = premises.size() == 1 ? parameters.renaming(premises.get(0)) : new HashMap<>();
        Substitution renaming = Substitution.of(names);
        return new Lemma(
                lemma.name(),
                Lists.map(premises, renaming::apply),
                lemma.existentials(),
                renaming.apply(lemma.conclusion()),
                List.of());
    }

    private static List<Lemma> needed(List<Lemma> alike, Budget budget) {
        Lemma first = alike.get(0);
        if (!first.existentials().isEmpty() || first.premises().contains(Atom.FALSE)) return alike;
        List<Term> all = Lists.flatMap(alike, lemma -> Logic.conjuncts(lemma.conclusion()));
        all.sort(Comparator.comparingInt(Term::treeSize));
        List<Term> kept = Lists.any(all, Term::hasAtom)
                ? all
                : Budget.attempt(() -> Constraints.news(List.of(), all, budget)).orElse(all);
        return Lists.map(kept, fact -> new Lemma(first.name(), first.premises(), fact));
    }
}
