package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.List;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;

/** Reads the commands that declare sorts. */
public record SortCommands(Syntax syntax, SortTable sorts) {
    private static final int MAX_ARITY = 1_000;

    public void run(Sexp command) {
        switch (command.get(0).text()) {
            case "define-sort" -> {
                syntax.expectSize(command, 4, "(define-sort NAME (PARAMETERS) SORT)");
                sorts.defineAlias(command.get(1), names(command.get(2)), command.get(3));
            }
            case "declare-datatype" -> {
                syntax.expectSize(command, 3, "(declare-datatype NAME (CONSTRUCTORS))");
                sorts.declare(List.of(command.get(1)), List.of(template(command.get(1), command.get(2))));
            }
            case "declare-sort" -> declareSort(command);
            default -> declareDatatypes(command);
        }
    }

    private void declareSort(Sexp command) {
        if (command.size() != 2) syntax.expectSize(command, 3, "(declare-sort NAME ARITY)");
        int arity = command.size() == 2 ? 0 : syntax.index(command.get(2));
        if (arity > MAX_ARITY) throw syntax.error(command.get(2), "a sort takes at most " + MAX_ARITY + " parameters");
        sorts.declare(
                List.of(command.get(1)),
                List.of(new Blueprint(
                        syntax.symbol(command.get(1)), Lists.tabulate(arity, String::valueOf), List.of())));
    }

    private List<Sexp> constructors(Sexp list) {
        syntax.expectAtLeast(list, 1, "a list of constructors");
        return list.items();
    }

    private List<String> names(Sexp list) {
        return Lists.map(syntax.list(list), syntax::symbol);
    }

    private Blueprint template(Sexp name, Sexp body) {
        if (!body.startsWith("par")) return new Blueprint(syntax.symbol(name), List.of(), constructors(body));
        syntax.expectSize(body, 3, "(par (PARAMETERS) (CONSTRUCTORS))");
        return new Blueprint(syntax.symbol(name), names(body.get(1)), constructors(body.get(2)));
    }

    private void declareDatatypes(Sexp command) {
        syntax.expectSize(command, 3, "(declare-datatypes (SORTS) (DATATYPES))");
        List<Sexp> header = syntax.list(command.get(1));
        List<Sexp> bodies = syntax.list(command.get(2));
        boolean olderSyntax = header.isEmpty() || !header.get(0).isList();
        if (!olderSyntax && header.size() != bodies.size())
            throw syntax.error(command, "expected one list of constructors for each sort");
        List<Sexp> names = new ArrayList<>();
        List<Blueprint> group = new ArrayList<>();
        for (int i = 0; i < bodies.size(); i++) {
            Sexp body = bodies.get(i);
            if (olderSyntax) {
                syntax.expectAtLeast(body, 2, "(NAME CONSTRUCTORS)");
                names.add(body.get(0));
                group.add(new Blueprint(syntax.symbol(body.get(0)), names(command.get(1)), body.from(1)));
                continue;
            }
            syntax.expectSize(header.get(i), 2, "(NAME ARITY)");
            names.add(header.get(i).get(0));
            group.add(template(names.get(i), body));
            if (syntax.index(header.get(i).get(1)) != group.get(i).parameters().size()) {
                throw syntax.error(header.get(i), "the arity differs from the number of parameters");
            }
        }
        sorts.declare(names, group);
    }
}
