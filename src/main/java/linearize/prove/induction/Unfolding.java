package linearize.prove.induction;

import java.util.List;
import java.util.function.Function;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/** Tells which atoms of a branch can be unfolded without guessing the shape of an input. */
final class Unfolding {
    /** Unfoldings in a row that count as evaluation; fewer for a counter, which would never stop. */
    private static final int AGE = 14;

    private static final int COUNTING_AGE = 3;

    private Unfolding() {}

    /** The clauses that may derive the atom, as far as unification tells. */
    static List<Clause> candidates(Branch branch, Atom atom) {
        return Lists.filter(branch.theory.system().clausesOf(atom.predicate()), clause -> {
            branch.budget.spend(5);
            for (int i = 0; i < atom.args().size(); i++) {
                if (clashes(clause.head().arg(i), atom.arg(i))) return false;
            }
            return true;
        });
    }

    private static boolean clashes(Term pattern, Term term) {
        if (pattern.isValue() && term.isValue()) return !pattern.equals(term);
        if (!Terms.isConstructed(pattern) || !Terms.isConstructed(term)) return false;
        return !term.is(((App) pattern).symbol())
                || Lists.any(Lists.indices(term.args().size()), i -> clashes(pattern.arg(i), term.arg(i)));
    }

    private static boolean narrows(List<Term> patterns, List<Term> terms) {
        for (int i = 0; i < terms.size(); i++) {
            if (!Terms.isConstructed(patterns.get(i))) continue;
            if (Terms.isConstructed(terms.get(i))
                    ? narrows(patterns.get(i).args(), terms.get(i).args())
                    : ((Datatype) terms.get(i).sort()).isRecursive()) return true;
        }
        return false;
    }

    /** The clauses to unfold a fact with, or null if that would be a guess or might go on for ever. */
    static @Nullable List<Clause> of(Branch branch, Branch.Fact fact) {
        Theory theory = branch.theory;
        Atom atom = fact.atom();
        List<Clause> clauses = candidates(branch, atom);
        if (clauses.isEmpty() || !theory.isRecursive(atom.predicate())) return clauses;
        if (fact.age() > AGE) return null;
        Function<List<Clause>, Boolean> guesses =
                options -> Lists.any(options, clause -> narrows(theory.inputs(clause.head()), theory.inputs(atom)));
        Function<List<Clause>, Boolean> ends = options -> Lists.all(options, clause -> consumes(theory, clause, atom));
        if (!guesses.apply(clauses) && ends.apply(clauses)) return clauses;
        if (clauses.size() > 1 && Lists.any(atom.args(), Term::isInt))
            clauses = Lists.filter(clauses, clause -> !isRefuted(branch, clause, atom));
        if (clauses.size() > 1) return !guesses.apply(clauses) && ends.apply(clauses) ? clauses : null;
        if (Lists.all(clauses, clause -> clause.body().isEmpty())) return clauses;
        boolean young = fact.age() < COUNTING_AGE || Lists.all(theory.inputs(atom), Term::isGround);
        return (!guesses.apply(clauses) || theory.output(atom.predicate()) < 0) && (young || ends.apply(clauses))
                ? clauses
                : null;
    }

    /** Whether the clause takes an input apart, or does not call its own predicate. */
    private static boolean consumes(Theory theory, Clause clause, Atom atom) {
        List<Term> patterns = theory.inputs(clause.head());
        List<Term> inputs = theory.inputs(atom);
        return !Lists.any(clause.body(), call -> call.predicate().equals(atom.predicate()))
                || Lists.any(
                        Lists.indices(inputs.size()),
                        i -> Terms.isConstructed(patterns.get(i))
                                && Terms.isConstructed(inputs.get(i))
                                && !patterns.get(i).isGround());
    }

    /** A clause that arithmetic ruled out may have needed the summaries of its body, so the checker gets those. */
    static void dismissOthers(Branch branch, Branch.Fact fact, List<Clause> taken, List<Inference.Case> cases) {
        for (Clause clause : Lists.filter(candidates(branch, fact.atom()), clause -> !taken.contains(clause))) {
            Inference.Case option = Proofs.renamed(clause);
            for (Atom atom : clause.body())
                option.proof()
                        .add(branch.theory.useSummary(
                                Substitution.of(option.names()).apply(atom), same -> same));
            cases.add(option);
        }
    }

    private static boolean isRefuted(Branch branch, Clause clause, Atom atom) {
        if (clause.constraints().isEmpty()
                && Lists.all(clause.head().args(), arg -> arg instanceof Var || !arg.isInt())) return false;
        Clause renamed = Substitution.renaming().apply(clause);
        List<Term> conditions =
                Lists.concat(Terms.equalities(renamed.head().args(), atom.args()), renamed.constraints());
        List<Term> solved = Equations.eliminate(
                        Lists.concat(conditions, Lists.map(renamed.body(), branch.theory::summary)),
                        renamed.variables()::contains)
                .rest();
        branch.budget.spend(40L * clause.size());
        return branch.refutes(solved);
    }
}
