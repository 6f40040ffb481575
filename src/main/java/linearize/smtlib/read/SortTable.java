package linearize.smtlib.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Datatype;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/** The sorts a script has declared. A datatype with parameters gets one plain copy for each use. */
public final class SortTable {
    /** A declared datatype with sorts for its parameters. */
    private record AppliedSort(String template, List<Sort> arguments) {}

    private static final int MAX_INSTANCES = 10_000;
    private static final int MAX_SORT_SIZE = 1_000;

    /** A defined sort. It remembers its uses both ways, as aliases of aliases would take exponential time. */
    record Alias(
            List<String> parameters, Sexp body, Map<List<Sort>, Sort> uses, Map<Sort, Map<String, Sort>> inferences) {}

    private final Syntax syntax;
    private final Map<String, Alias> aliases = new HashMap<>();
    private final Map<String, Blueprint> templates = new HashMap<>();
    private final Map<AppliedSort, Datatype> instances = new HashMap<>();
    private final Map<Sort, List<Sort>> argumentsOf = new HashMap<>();
    private final Map<String, List<Blueprint>> templatesByConstructor = new HashMap<>();
    private final Map<String, List<Datatype.Constructor>> constructors = new HashMap<>();
    private final SortMatching matching = new SortMatching(aliases, argumentsOf);
    private final Inhabitation inhabitation = new Inhabitation();
    private final Set<String> usedBuiltins = new HashSet<>();
    private final Set<String> selectorNames = new HashSet<>();
    /** Instances that only a trial made. They must not make a bare {@code nil} ambiguous. */
    private final Set<Datatype> unused = new HashSet<>();

    /** Datatypes with a field whose sort is not declared yet, and the place of each. */
    private final Map<String, Sexp> waiting = new LinkedHashMap<>();

    /** Instances whose fields are still being read. Each is checked as soon as all are complete. */
    private final List<Datatype> unfinished = new ArrayList<>();

    private Map<String, Sort> enclosingParameters = Map.of();

    public SortTable(Syntax syntax) {
        this.syntax = syntax;
    }

    /** Makes an existing datatype known under the names it was written with, to read a solver's reply. */
    public void adopt(String name, Datatype datatype) {
        templates.put(name, new Blueprint(name, List.of(), List.of()));
        instances.put(new AppliedSort(name, List.of()), datatype);
    }

    /** Makes the defined sorts that a script has used known to a text about it. */
    public void inherit(SortTable script) {
        script.aliases.forEach((name, alias) -> {
            if (!alias.uses().isEmpty() && !isKnown(name)) aliases.put(name, alias);
        });
    }

    public Sort sort(Sexp expression) {
        return sort(expression, Map.of());
    }

    private Sort sort(Sexp expression, Map<String, Sort> parameters) {
        if (expression.startsWith("_")) {
            if (expression.size() == 4
                    && expression.get(1).is("FloatingPoint")
                    && Lists.all(expression.from(2), index -> syntax.index(index) > 1))
                return Theories.floats(syntax.index(expression.get(2)), syntax.index(expression.get(3)));
            if (expression.size() != 3 || !expression.get(1).is("BitVec") || syntax.index(expression.get(2)) == 0) {
                throw syntax.unsupported(
                        expression,
                        "unsupported sort " + syntax.quote(expression)
                                + Theories.remarkOn(
                                        expression.size() > 1
                                                ? expression.get(1).text()
                                                : ""));
            }
            return new Sort.BitVec(syntax.index(expression.get(2)));
        }
        if (expression.isList()) syntax.expectAtLeast(expression, 2, "a sort");
        String name = syntax.symbol(expression.isList() ? expression.get(0) : expression);
        List<Sort> args = expression.isList() ? Lists.map(expression.from(1), arg -> sort(arg, parameters)) : List.of();
        Sort sort =
                args.isEmpty() && parameters.containsKey(name) ? parameters.get(name) : named(expression, name, args);
        if (size(sort) > MAX_SORT_SIZE)
            throw syntax.limit(expression, "a sort has more than " + MAX_SORT_SIZE + " parts");
        return sort;
    }

    private static int size(Sort sort) {
        return sort instanceof Sort.Array array ? 1 + size(array.index()) + size(array.element()) : 1;
    }

    private Sort named(Sexp at, String name, List<Sort> args) {
        Alias alias = aliases.get(name);
        if (alias != null) {
            Sort known = alias.uses().get(args);
            Sort sort = known != null && !unused.contains(known)
                    ? known
                    : sort(alias.body(), bind(at, alias.parameters(), args));
            alias.uses().put(args, sort);
            return sort;
        }
        if (name.equals("List") && args.size() == 1 && !templates.containsKey(name)) declareBuiltInList();
        Blueprint template = templates.get(name);
        if (template != null) {
            // In z3's older syntax a datatype names itself and its siblings without their parameters.
            boolean implicit = args.isEmpty() && enclosingParameters.keySet().containsAll(template.parameters());
            return instance(
                    at,
                    template,
                    implicit
                            ? Lists.map(template.parameters(), p -> requireNonNull(enclosingParameters.get(p)))
                            : args);
        }
        if (name.equals("Array") && args.size() == 2) return new Sort.Array(args.get(0), args.get(1));
        for (Sort basic : Sort.Basic.values()) {
            if (args.isEmpty() && basic.toString().equals(name)) return basic;
        }
        Sort builtin = Theories.sort(name, args);
        if (builtin == null)
            throw syntax.unsupported(at, "unknown or unsupported sort " + syntax.quote(at) + Theories.remarkOn(name));
        if (name.equals("Seq") && !Collections.disjoint(Datatype.within(args), unfinished))
            throw syntax.unsupported(at, "a datatype that holds a sequence of its own values is not supported");
        usedBuiltins.add(name);
        return builtin;
    }

    private void declareBuiltInList() {
        Sexp constructors =
                requireNonNull(new SexpReader(new Source("List", "(nil (insert (head T) (tail (List T))))")).next());
        register(new Blueprint("List", List.of("T"), constructors.items()));
    }

    private Map<String, Sort> bind(Sexp at, List<String> parameters, List<Sort> args) {
        if (parameters.size() != args.size()) {
            throw syntax.error(at, "this sort takes " + parameters.size() + " parameters, not " + args.size());
        }
        Map<String, Sort> bound = new HashMap<>();
        for (int i = 0; i < args.size(); i++) bound.put(parameters.get(i), args.get(i));
        if (bound.size() < args.size()) throw syntax.error(at, "a parameter of this sort is bound twice");
        return bound;
    }

    private Datatype instance(Sexp at, Blueprint template, List<Sort> args) {
        Map<String, Sort> bound = bind(at, template.parameters(), args);
        Datatype known = instances.get(new AppliedSort(template.name(), args));
        if (known != null) {
            if (unused.contains(known)) unused.removeAll(Datatype.within(List.of(known)));
            return known;
        }
        Sexp unknown = waiting.containsKey(template.name()) ? unknownSort(template, new HashSet<>(), true) : null;
        if (unknown != null) throw syntax.unsupported(unknown, "unknown or unsupported sort " + syntax.quote(unknown));
        if (instances.size() >= MAX_INSTANCES) throw syntax.limit(at, "more than " + MAX_INSTANCES + " datatypes");
        StringBuilder name = new StringBuilder(template.name());
        for (Sort arg : args)
            name.append('_').append(name.length() > 60 ? "" : arg.toString().replaceAll("\\W", ""));
        Datatype datatype = new Datatype(name.toString());
        instances.put(new AppliedSort(template.name(), args), datatype);
        argumentsOf.put(datatype, args);
        boolean outermost = unfinished.isEmpty();
        unfinished.add(datatype);
        Map<String, Sort> outer = enclosingParameters;
        enclosingParameters = bound;
        try {
            for (Sexp declaration : template.constructors()) addConstructor(datatype, declaration, bound);
            if (outermost && !Lists.all(unfinished, inhabitation::holds))
                throw syntax.error(at, "the datatype " + Messages.excerpt(template.name()) + " has no finite value");
            if (outermost) unfinished.clear();
            return datatype;
        } finally {
            enclosingParameters = outer;
            if (outermost) forgetUnfinished();
        }
    }

    private void addConstructor(Datatype datatype, Sexp declaration, Map<String, Sort> bound) {
        List<Sexp> fields = Blueprint.fields(declaration);
        Datatype.Constructor constructor = datatype.addConstructor(
                constructorName(declaration),
                Lists.map(fields, field -> field.get(0).text()),
                Lists.map(fields, field -> sort(field.get(1), bound)));
        constructors
                .computeIfAbsent(constructor.text(), key -> new ArrayList<>())
                .add(constructor);
    }

    /** A refusal may be passed over, so it must leave no datatype with only some of its constructors. */
    private void forgetUnfinished() {
        if (unfinished.isEmpty()) return;
        instances.values().removeAll(unfinished);
        unfinished.forEach(argumentsOf::remove);
        for (List<Datatype.Constructor> named : constructors.values())
            named.removeIf(constructor -> unfinished.contains(constructor.datatype()));
        for (Alias alias : aliases.values()) alias.uses().clear();
        unfinished.clear();
    }

    private String constructorName(Sexp declaration) {
        return syntax.symbol(declaration.size() > 0 ? declaration.get(0) : declaration);
    }

    void defineAlias(Sexp name, List<String> parameters, Sexp body) {
        requireNew(name);
        sort(body, bind(name, parameters, Collections.nCopies(parameters.size(), Sort.INT)));
        aliases.put(name.text(), new Alias(parameters, body, new HashMap<>(), new HashMap<>()));
        admitWaiting();
    }

    private boolean isKnown(String name) {
        return aliases.containsKey(name)
                || templates.containsKey(name)
                || List.of("Bool", "Int", "Real", "Array").contains(name);
    }

    private void requireNew(Sexp name) {
        if (isKnown(syntax.symbol(name)) || usedBuiltins.contains(name.text()))
            throw syntax.error(name, "the sort " + syntax.quote(name) + " is already declared");
    }

    /** Declares mutually recursive datatypes; {@code names} holds the place of each. */
    void declare(List<Sexp> names, List<Blueprint> group) {
        for (int i = 0; i < group.size(); i++) {
            requireNew(names.get(i));
            register(group.get(i));
            waiting.put(group.get(i).name(), names.get(i));
        }
        admitWaiting();
    }

    private void admitWaiting() {
        for (String name : List.copyOf(waiting.keySet())) {
            Blueprint template = requireNonNull(templates.get(name));
            // A sort of a theory keeps it waiting, as the script may yet declare its own of that name.
            if (unknownSort(template, new HashSet<>(), false) == null)
                tryOut(requireNonNull(waiting.remove(name)), template);
        }
    }

    /** The first name in the fields, or in those of the waiting datatypes they use, that is no sort yet; or null. */
    private @Nullable Sexp unknownSort(Blueprint template, Set<String> seen, boolean withTheories) {
        Deque<Sexp> todo = new ArrayDeque<>(template.fieldSorts());
        while (!todo.isEmpty()) {
            Sexp sort = todo.poll();
            if (!sort.startsWith("_")) todo.addAll(sort.items());
            if (!sort.isSymbol() || template.parameters().contains(sort.text()) || !seen.add(sort.text())) continue;
            Sexp unknown = waiting.containsKey(sort.text())
                    ? unknownSort(requireNonNull(templates.get(sort.text())), seen, withTheories)
                    : isKnown(sort.text()) || sort.is("List") || (withTheories && Theories.isSort(sort.text()))
                            ? null
                            : sort;
            if (unknown != null) return unknown;
        }
        return null;
    }

    /** A trial instance shows faults in the fields now, not at the first use. */
    private void tryOut(Sexp name, Blueprint template) {
        Set<Datatype> before = template.parameters().isEmpty() ? Set.of() : new HashSet<>(instances.values());
        Datatype trial = instance(
                name, template, Collections.nCopies(template.parameters().size(), Sort.INT));
        if (!template.parameters().isEmpty()) {
            unused.addAll(Lists.filter(
                    Datatype.within(List.of(trial)),
                    made -> !before.contains(made)
                            && !argumentsOf.getOrDefault(made, List.of()).isEmpty()));
        }
    }

    private void register(Blueprint template) {
        templates.put(template.name(), template);
        Set<String> seen = new HashSet<>();
        for (Sexp declaration : template.constructors()) {
            if (!seen.add(constructorName(declaration)))
                throw syntax.error(declaration, "this constructor is declared twice");
            templatesByConstructor
                    .computeIfAbsent(constructorName(declaration), key -> new ArrayList<>())
                    .add(template);
            for (Sexp field : Blueprint.fields(declaration)) {
                syntax.expectSize(field, 2, "(SELECTOR SORT)");
                if (!seen.add(" " + syntax.symbol(field.get(0))))
                    throw syntax.error(field, "this selector is declared twice");
                selectorNames.add(field.get(0).text());
            }
        }
    }

    boolean isMember(String name) {
        return isConstructor(name) || isSelector(name);
    }

    /** The names of all constructors and selectors. */
    Set<String> members() {
        return new HashSet<>(Lists.concat(templatesByConstructor.keySet(), selectorNames));
    }

    boolean isConstructor(String name) {
        return templatesByConstructor.containsKey(name);
    }

    boolean isSelector(String name) {
        return selectorNames.contains(name);
    }

    /** The constructors of this name that could take these arguments, in every instance that could be meant. */
    List<Datatype.Constructor> constructors(Sexp at, String name, List<Sort> argumentSorts) {
        for (Blueprint template : templatesByConstructor.getOrDefault(name, List.of())) {
            if (template.parameters().isEmpty() && !waiting.containsKey(template.name())) continue;
            Map<String, Sort> inferred = new HashMap<>();
            for (Sexp declaration : template.constructors()) {
                List<Sexp> fields = Blueprint.fields(declaration);
                if (!constructorName(declaration).equals(name) || fields.size() != argumentSorts.size()) continue;
                for (int i = 0; i < fields.size(); i++)
                    matching.infer(fields.get(i).get(1), argumentSorts.get(i), inferred);
            }
            if (inferred.keySet().containsAll(template.parameters())) {
                instance(at, template, Lists.map(template.parameters(), p -> requireNonNull(inferred.get(p))));
            }
        }
        return Lists.filter(
                constructors.getOrDefault(name, List.of()),
                c -> c.selectors().size() == argumentSorts.size() && !unused.contains(c.datatype()));
    }
}
