package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.support.InputException;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * Cuts assertions into Horn clauses. An assertion holds exactly if no way of making it false is possible, and each such
 * way is a clause: the atoms it makes true are the body, and the one it makes false is the head.
 */
public final class Clausifier {
    /** The most clauses of one script. */
    static final int MAX_CLAUSES = 2_000_000;

    /** Past this many copies of a clause, a disjunction of atoms gets a predicate of its own. */
    private static final int MAX_COPIES = 32;

    private final Syntax syntax;
    private final Sexp command;
    private final List<Clause> clauses;
    private final Map<Term, Atom> named = new HashMap<>();
    private final Map<Term, Boolean> headless = new HashMap<>();

    /** One way of making the assertion false, as far as it has been followed. */
    private static final class Way {
        final List<Atom> body = new ArrayList<>();
        final List<Term> constraints = new ArrayList<>();
        final List<Term> choices = new ArrayList<>();
        final Set<Term> assumed = new HashSet<>();
        Atom head = Atom.FALSE;

        Way copy() {
            Way copy = new Way();
            copy.body.addAll(body);
            copy.constraints.addAll(constraints);
            copy.choices.addAll(choices);
            copy.assumed.addAll(assumed);
            copy.head = head;
            return copy;
        }
    }

    private Clausifier(Syntax syntax, Sexp command, List<Clause> clauses) {
        this.syntax = syntax;
        this.command = command;
        this.clauses = clauses;
    }

    /** Adds the clauses of a formula whose free variables are universal. */
    public static void addClauses(Syntax syntax, Sexp command, Term formula, List<Clause> clauses) {
        new Clausifier(syntax, command, clauses).follow(new Way(), Logic.not(formula), 1);
    }

    private void follow(Way way, Term formula, long copies) {
        assume(way, formula);
        while (!way.choices.isEmpty()) {
            Term choice = way.choices.remove(way.choices.size() - 1);
            List<Term> options = options(choice);
            if (!isHeadless(choice)) {
                for (Term option : options) follow(way.copy(), option, copies);
                return;
            }
            if (copies * options.size() <= MAX_COPIES) {
                for (Term option : options) follow(way.copy(), option, copies * options.size());
                return;
            }
            way.body.add(name(choice));
        }
        if (clauses.size() >= MAX_CLAUSES) throw syntax.limit(command, "more clauses than the limit of " + MAX_CLAUSES);
        clauses.add(Clause.input(way.head, way.body, way.constraints, syntax.line(command)));
    }

    private void assume(Way way, Term formula) {
        boolean positive = !formula.is(Op.NOT);
        Term core = positive ? formula : formula.arg(0);
        boolean conjunction = core.is(positive ? Op.AND : Op.OR);
        if (!conjunction
                && !core.hasAtom()
                && !(core instanceof Quantified quantified && quantified.universal() != positive)) {
            way.constraints.add(formula);
        } else if (!way.assumed.add(formula)) {
            return;
        } else if (conjunction) {
            for (Term part : core.args()) assume(way, positive ? part : Logic.not(part));
        } else if (core instanceof Quantified quantified) {
            if (quantified.universal() == positive) {
                throw notHorn(
                        "a predicate occurs under a universal quantifier in a body, or an existential one in a head");
            }
            assume(way, positive ? quantified.open() : Logic.not(quantified.open()));
        } else if (core instanceof App app && app.symbol() instanceof Predicate predicate) {
            if (Lists.any(app.args(), Term::hasAtom)) throw notHorn("a predicate occurs inside a term");
            addAtom(way, new Atom(predicate, app.args()), positive);
        } else {
            way.choices.add(formula);
        }
    }

    private void addAtom(Way way, Atom atom, boolean positive) {
        if (positive) {
            way.body.add(atom);
        } else if (way.head.equals(Atom.FALSE)) {
            way.head = atom;
        } else {
            throw notHorn("it has two heads, "
                    + Messages.excerpt(way.head.predicate().text()) + " and "
                    + Messages.excerpt(atom.predicate().text()) + " (a negated atom in a body counts as a head)");
        }
    }

    /** The disjuncts of a formula that is neither a conjunction nor an atom. */
    private List<Term> options(Term formula) {
        boolean positive = !formula.is(Op.NOT);
        Term core = positive ? formula : formula.arg(0);
        UnaryOperator<Term> signed = part -> positive ? part : Logic.not(part);
        if (core.is(Op.AND) || core.is(Op.OR)) {
            // Disjuncts without atoms stay together: constraints are never multiplied out.
            List<Term> parts = Lists.map(core.args(), signed);
            List<Term> plain = Lists.filter(parts, part -> !part.hasAtom());
            return Lists.concat(Lists.filter(parts, Term::hasAtom), plain.isEmpty() ? plain : List.of(Logic.or(plain)));
        }
        if (!core.is(Op.ITE) && !(core.is(Op.EQ) && core.arg(0).isBool()))
            throw notHorn("a predicate occurs inside a term");
        Term otherwise = core.is(Op.ITE) ? core.arg(2) : Logic.not(core.arg(1));
        return List.of(
                Logic.and(core.arg(0), signed.apply(core.arg(1))),
                Logic.and(Logic.not(core.arg(0)), signed.apply(otherwise)));
    }

    /** Whether every atom of the formula occurs positively. */
    private boolean isHeadless(Term formula) {
        if (!formula.hasAtom()) return true;
        Boolean known = headless.get(formula);
        if (known != null) return known;
        boolean positive = !formula.is(Op.NOT);
        Term core = positive ? formula : formula.arg(0);
        boolean result;
        if (core instanceof App app && app.symbol() instanceof Predicate) {
            result = positive;
        } else if (core instanceof Quantified || core.is(Op.AND) || core.is(Op.OR)) {
            result = Lists.all(core.args(), part -> isHeadless(positive ? part : Logic.not(part)));
        } else {
            result = Lists.all(options(formula), this::isHeadless);
        }
        headless.put(formula, result);
        return result;
    }

    /** A new predicate that the disjunction implies. It occurs only in bodies, where its least value is exact. */
    private Atom name(Term disjunction) {
        Atom atom = named.get(disjunction);
        if (atom == null) {
            List<Term> variables = List.copyOf(disjunction.variables());
            atom = new Atom(new Predicate("either", Terms.sorts(variables)), variables);
            named.put(disjunction, atom);
            for (Term option : options(disjunction)) {
                Way way = new Way();
                way.head = atom;
                follow(way, option, MAX_COPIES);
            }
        }
        return atom;
    }

    private InputException notHorn(String why) {
        String name = nameOf(command);
        return syntax.error(
                command, (name.isEmpty() ? "" : Messages.excerpt(name) + " is ") + "not a Horn clause: " + why);
    }

    /** The {@code :named} of an assertion, the name of a rule, or the relation of a query; else empty. */
    static String nameOf(Sexp command) {
        Sexp formula = command.get(1);
        if (command.startsWith("rule") && command.size() == 3)
            return command.get(2).text();
        for (int i = 2; formula.startsWith("!") && i + 1 < formula.size(); i++) {
            if (formula.get(i).text().equals(":named"))
                return formula.get(i + 1).text();
        }
        return command.startsWith("query") ? (formula.isList() ? "" : formula.text()) : "";
    }
}
