package linearize.smtlib.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * A linear system in VMT. A state is a location, in bits, and one variable for the n-th argument of each sort. A clause
 * leads from the location of its body atom, or the start, to that of its head; its other variables are inputs. So the
 * location of false is reachable exactly if false has a derivation.
 */
public final class TransitionSystem {
    private final HornSystem system;
    private final Names names;
    private final StringBuilder out = new StringBuilder();
    private final TermWriter terms;

    /** The start is location zero. */
    private final Map<Predicate, Integer> locations = new LinkedHashMap<>();

    private final List<Var> bits = new ArrayList<>();
    private final Map<Sort, List<Var>> slots = new LinkedHashMap<>();
    private final Map<Var, Var> next = new LinkedHashMap<>();

    public TransitionSystem(HornSystem system) {
        if (!system.isLinear())
            throw new LimitException("--format=vmt needs linear clauses, and these options leave others");
        this.system = system;
        names = new Names(system);
        terms = new TermWriter(names, out);
        for (Predicate predicate : Lists.prepend(Predicate.FALSE, system.predicates()))
            locations.put(predicate, locations.size() + 1);
        while (1L << bits.size() <= locations.size()) bits.add(stateVariable("at" + bits.size(), Sort.BOOL));
        system.predicates().forEach(this::slotsOf);
    }

    private Var stateVariable(String name, Sort sort) {
        Var variable = Var.fresh(name, sort);
        next.put(variable, Var.fresh(name + ".next", sort));
        terms.name(variable);
        return variable;
    }

    private List<Var> slotsOf(Predicate predicate) {
        Map<Sort, Integer> counts = new HashMap<>();
        return Lists.map(predicate.sorts(), sort -> {
            List<Var> own = slots.computeIfAbsent(sort, key -> new ArrayList<>());
            int number = counts.merge(sort, 1, Integer::sum);
            if (own.size() < number) own.add(stateVariable("s" + (next.size() - bits.size()), sort));
            return own.get(number - 1);
        });
    }

    private List<Term> code(int location) {
        return Lists.tabulate(bits.size(), bit -> Literal.of((location >> bit & 1) == 1));
    }

    private Term isAt(int location) {
        return Logic.and(Terms.equalities(List.copyOf(bits), code(location)));
    }

    private int locationOf(Predicate predicate) {
        return requireNonNull(locations.get(predicate));
    }

    private Term transition(Clause given) {
        Clause clause = Substitution.renaming().apply(given);
        Substitution primed = Substitution.of(next);
        List<Term> state = Lists.flatMap(clause.body(), atom -> slotsOf(atom.predicate()));
        state.addAll(primed.apply(slotsOf(clause.predicate())));
        List<Term> args = Atom.argsOf(clause.atoms());
        Map<Var, Term> named = new HashMap<>();
        for (int i = 0; i < args.size(); i++) {
            if (args.get(i) instanceof Var variable) named.putIfAbsent(variable, state.get(i));
        }
        Term from = isAt(
                clause.body().isEmpty() ? 0 : locationOf(clause.body().get(0).predicate()));
        return Logic.and(
                from,
                primed.apply(isAt(locationOf(clause.predicate()))),
                Substitution.of(named)
                        .apply(Logic.and(Lists.concat(clause.constraints(), Terms.equalities(state, args)))));
    }

    public String write() {
        Term transitions = Logic.or(Lists.map(system.clauses(), this::transition));
        names.spelling(out).declare(names.datatypes());
        locations.forEach((predicate, location) -> out.append(Explanation.comment("location " + location + ": "
                + (location == 1 ? "false" : names.of(predicate))
                + Lists.join("", slotsOf(predicate), slot -> " " + terms.name(slot)))));
        for (Var variable : Terms.variables(Lists.concat(next.keySet(), next.values(), List.of(transitions)))) {
            out.append("(declare-fun ").append(terms.name(variable)).append(" () ");
            terms.sort(variable.sort());
            out.append(")\n");
        }
        next.forEach((variable, successor) ->
                define("state." + variable.name(), variable, ":next " + terms.name(successor)));
        define("init", isAt(0), ":init true");
        define("trans", transitions, ":trans true");
        define("property", Logic.not(isAt(locationOf(Predicate.FALSE))), ":invar-property 0");
        return out.toString();
    }

    private void define(String name, Term term, String annotation) {
        out.append("(define-fun ")
                .append(terms.name(Var.fresh(name, term.sort())))
                .append(" () ");
        terms.sort(term.sort());
        out.append(" (! ");
        terms.term(term);
        out.append(' ').append(annotation).append("))\n");
    }

    /**
     * The model that an inductive invariant gives. The reply has it as formulas over the state variables, bare or in
     * {@code define-fun}s. No clause constrains a slot that its head does not use, so any values will do for those.
     */
    public Map<Predicate, Interpretation> model(Source printed) {
        // Pono has its invariant after a label, among other lines. Blanks keep the places of errors.
        Source reply = new Source(
                printed.name(),
                printed.text()
                        .replaceAll("(?m)^INVAR:[ \t](?=\\()", " ".repeat("INVAR: ".length()))
                        .replaceAll("(?m)^INVAR:[ \t](.*)", "(and   $1)"));
        Vocabulary vocabulary = Vocabulary.of(reply, names);
        TermReader reader = vocabulary.terms();
        for (Var variable : next.keySet()) reader.bindForGood(terms.name(variable), variable);
        List<Term> parts = new ArrayList<>();
        SexpReader items = new SexpReader(reply);
        for (Sexp item = items.next(); item != null; item = items.next()) {
            if (item.isList())
                parts.add(
                        reader.read(item.startsWith("define-fun") && item.size() == 5 ? item.get(4) : item, Sort.BOOL));
        }
        if (parts.isEmpty()) throw reply.error(0, "expected an invariant over the state variables");
        Map<Predicate, Interpretation> model = new LinkedHashMap<>();
        for (Predicate predicate : system.predicates()) {
            model.put(predicate, Interpretation.of(predicate, atom -> {
                Term here = Substitution.of(
                                Lists.concat(bits, slotsOf(predicate)),
                                Lists.concat(code(locationOf(predicate)), atom.args()))
                        .apply(Logic.and(parts));
                List<Var> unused = Lists.filter(here.variables(), next::containsKey);
                List<Var> binders = Lists.map(unused, Var::copy);
                return Quantified.of(
                        true, binders, Substitution.of(unused, binders).apply(here));
            }));
        }
        return model;
    }
}
