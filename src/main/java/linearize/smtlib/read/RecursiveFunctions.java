package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Turns {@code define-fun-rec} into predicates. A function f becomes the relation of its arguments to its result, with
 * a clause for each branch of its body, and a call becomes a body atom. That is exact if f terminates: the relation
 * then has just one result for all arguments, which is the only solution of the definition.
 */
public final class RecursiveFunctions {
    private static final int MAX_BRANCHES = 2_000;

    /** A function with its relation. Until a clause is made, a call is an application of a symbol of its own. */
    public record Heading(Sexp name, List<Var> parameters, CallSymbol symbol) {}

    /** The symbol of a call. */
    public record CallSymbol(Predicate relation) implements Symbol.Function {
        List<Sort> parameters() {
            return relation.sorts().subList(0, relation.arity() - 1);
        }

        Sort result() {
            return relation.sorts().get(relation.arity() - 1);
        }

        @Override
        public String text() {
            return relation.text();
        }
    }

    private final Syntax syntax;
    private boolean used;

    public RecursiveFunctions(Syntax syntax) {
        this.syntax = syntax;
    }

    /** The clauses for one function. The checker accepts no model of them until it is shown to end. */
    public List<Clause> define(Heading function, Term body) {
        used = true;
        if (body.hasAtom()) throw syntax.unsupported(function.name(), "a recursive function cannot call a predicate");
        if (!function.parameters().containsAll(body.variables()))
            throw syntax.unsupported(function.name(), "a recursive function cannot use a variable of the rules");
        List<Clause> clauses = new ArrayList<>();
        branch(function, List.of(), body, clauses);
        return Lists.map(clauses, Clause::asBranchOfFunction);
    }

    static boolean hasCall(Term term) {
        return term.has(RecursiveFunctions::isCall);
    }

    private static boolean isCall(Term term) {
        return term instanceof App app && app.symbol() instanceof CallSymbol;
    }

    /** Splits on each test that guards a call, so that a call is made only where it is needed. */
    private void branch(Heading function, List<Term> guards, Term body, List<Clause> clauses) {
        if (Logic.conjuncts(guards).contains(Literal.FALSE)) return;
        if (clauses.size() > MAX_BRANCHES)
            throw syntax.unsupported(
                    function.name(), "a recursive function has more than " + MAX_BRANCHES + " branches");
        List<Term> roots = Lists.append(guards, body);
        refuseCallsUnderBinders(function.name(), roots);
        for (Term term : Terms.outerSubterms(roots)) {
            boolean lazy = term.is(Op.ITE) || term.is(Op.AND) || term.is(Op.OR);
            if (!lazy || !Lists.any(term.args().subList(1, term.args().size()), RecursiveFunctions::hasCall)) continue;
            Term test = term.arg(0);
            for (boolean holds : List.of(true, false)) {
                Term rest = Terms.apply(
                        ((App) term).symbol(), Lists.splice(term.args(), 0, List.of(Literal.of(holds))), term.sort());
                Map<Term, Term> done = new HashMap<>(Map.of(term, rest));
                UnaryOperator<Term> assumed = root -> Terms.rewrite(root, other -> null, done);
                branch(
                        function,
                        Lists.append(Lists.map(guards, assumed), holds ? test : Logic.not(test)),
                        assumed.apply(body),
                        clauses);
            }
            return;
        }
        Atom head = new Atom(function.symbol().relation(), Lists.append(function.parameters(), body));
        clauses.add(withPatterns(
                withAtoms(function.name(), Clause.input(head, List.of(), guards, syntax.line(function.name())))));
    }

    /** The clause with an atom and a variable for each call. */
    public Clause flatten(Sexp at, Clause clause) {
        return used && Lists.any(clause.terms(), RecursiveFunctions::hasCall) ? withAtoms(at, clause) : clause;
    }

    private Clause withAtoms(Sexp at, Clause clause) {
        refuseCallsUnderBinders(at, clause.terms());
        List<Atom> calls = new ArrayList<>();
        Map<Term, Term> done = new HashMap<>();
        UnaryOperator<Term> named = root -> name(root, calls, done);
        Clause flat = clause.mapAtoms(atom -> new Atom(atom.predicate(), Lists.map(atom.args(), named)));
        List<Term> constraints = Lists.map(clause.constraints(), named);

        return Clause.input(flat.head(), Lists.concat(flat.body(), calls), constraints, clause.place());
    }

    private void refuseCallsUnderBinders(Sexp at, List<Term> terms) {
        if (Lists.any(Terms.outerSubterms(terms), term -> term instanceof Quantified && hasCall(term)))
            throw syntax.unsupported(at, "a recursive function is called under a quantifier");
    }

    private static Term name(Term root, List<Atom> calls, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> {
                    if (!(term instanceof App app && app.symbol() instanceof CallSymbol call)) return null;
                    Var result = Var.fresh("result", term.sort());
                    List<Term> args = Lists.map(term.args(), arg -> name(arg, calls, done));
                    calls.add(new Atom(call.relation(), Lists.append(args, result)));
                    return result;
                },
                done);
    }

    /** A variable that a test leaves one constructor for becomes that constructor on fresh fields. */
    private static Clause withPatterns(Clause clause) {
        for (Var variable : clause.variables()) {
            if (!(variable.sort() instanceof Datatype sort)
                    || sort.constructors().size() < 2) continue;
            List<Datatype.Constructor> possible = Lists.filter(
                    sort.constructors(),
                    constructor -> !Substitution.of(Map.of(variable, constructor.ofFreshFields()))
                            .apply(clause)
                            .isVacuous());
            if (possible.size() != 1) continue;
            Clause instance = Substitution.of(Map.of(variable, possible.get(0).ofFreshFields()))
                    .apply(clause);
            return withPatterns(Clause.input(instance.head(), instance.body(), instance.constraints(), clause.place()));
        }
        return clause;
    }
}
