package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * Reads {@code declare-heap} (Esen and Rümmer, 2020) as declarations over arrays. An address is an integer, and a heap
 * is a size with the objects at 1 to that size. Two such pairs may stand for one heap, so heaps must not be told apart.
 */
final class HeapTheory {
    private static final Pattern NAMES = Pattern.compile("Heap|Addr");
    private static final String DECLARATIONS = """
            (define-sort Addr () Int)
            (declare-datatype AddrRange ((AddrRange (AddrRangeStart Int) (AddrRangeSize Int))))
            (declare-datatypes $5 $6)
            (declare-datatype Heap ((HeapCtor (HeapSize Int) (HeapContents (Array Int $3)))))
            (declare-datatype AllocResHeap ((AllocResHeap (newHeap Heap) (newAddr Int))))
            (define-const |default of Heap| $3 $4)
            (define-const nullAddr Int 0)
            (define-fun nthAddr ((n Int)) Int n)
            (define-const emptyHeap Heap (HeapCtor 0 ((as const (Array Int $3)) |default of Heap|)))
            (define-fun counterAddr ((h Heap)) Int (ite (< (HeapSize h) 0) 0 (HeapSize h)))
            (define-fun valid ((h Heap) (a Int)) Bool (and (< 0 a) (<= a (HeapSize h))))
            (define-fun read ((h Heap) (a Int)) $3 (ite (valid h a) (select (HeapContents h) a) |default of Heap|))
            (define-fun write ((h Heap) (a Int) (o $3)) Heap
              (HeapCtor (HeapSize h) (ite (valid h a) (store (HeapContents h) a o) (HeapContents h))))
            (define-fun alloc ((h Heap) (o $3)) AllocResHeap
              (let ((a (+ (counterAddr h) 1))) (AllocResHeap (HeapCtor a (store (HeapContents h) a o)) a)))
            """;

    private HeapTheory() {}

    /** The commands that it stands for. All of them have its place. */
    static List<Sexp> commands(Syntax syntax, Sexp command) {
        syntax.expectSize(command, 7, "(declare-heap HEAP ADDRESS OBJECT DEFAULT (SORTS) (DATATYPES))");
        command.items().subList(1, 3).forEach(syntax::symbol);
        SexpReader reader = new SexpReader(new Source("declare-heap", DECLARATIONS));
        List<Sexp> commands = new ArrayList<>();
        for (Sexp next = reader.next(); next != null; next = reader.next()) commands.add(filledIn(next, command));
        return commands;
    }

    /** The size of a range is a natural number, which our record does not know. So clauses may only pass ranges on. */
    static void refuseRanges(Syntax syntax, Sexp command, Declarations declarations) {
        for (String name : List.of("Range", "RangeSize"))
            declarations.refuse(
                    command.get(2).text() + name,
                    syntax.unsupported(command, "operations on the address ranges of this heap are not supported"));
    }

    private static Sexp filledIn(Sexp template, Sexp command) {
        if (template.text().startsWith("$")) return command.get(template.text().charAt(1) - '0');
        String text = NAMES.matcher(template.text())
                .replaceAll(name -> Matcher.quoteReplacement(
                        command.get(name.group().equals("Heap") ? 1 : 2).text()));
        Sexp.Kind kind = text.equals(template.text()) ? template.kind() : Sexp.Kind.QUOTED_SYMBOL;
        return new Sexp(
                kind,
                text,
                Lists.map(template.items(), item -> filledIn(item, command)),
                command.start(),
                command.end());
    }

    /** The sort that a heap's objects are kept in. An equation between heaps may have been taken apart down to it. */
    static Sort contents(Sort object) {
        return new Sort.Array(Sort.INT, object);
    }

    /** Whether the clause needs two heaps to differ, or may. Equations that must hold do no harm. */
    static boolean tellsApart(Clause clause, Sort heap) {
        Set<Term> asserted = new HashSet<>(clause.constraints());
        Set<Term> denied = new HashSet<>();
        Set<Term> other = new HashSet<>(Atom.argsOf(clause.atoms()));
        clause.constraints().forEach(constraint -> sort(constraint, asserted, denied, other));
        return Lists.any(
                        Lists.concat(denied, Terms.subterms(List.copyOf(other))),
                        term -> (term.is(Op.EQ) || term.is(Op.DISTINCT))
                                && holds(term.arg(0).sort(), heap))
                || Lists.any(
                        asserted,
                        term -> term.is(Op.DISTINCT) && holds(term.arg(0).sort(), heap))
                || Terms.have(
                        clause.terms(), term -> term.sort() instanceof Sort.Array array && holds(array.index(), heap));
    }

    /** Sorts the parts of a formula into those of its own polarity, those of the opposite one, and the rest. */
    private static void sort(Term formula, Set<Term> same, Set<Term> opposite, Set<Term> other) {
        for (Term part : formula.args()) {
            if (formula.is(Op.NOT)) {
                if (opposite.add(part)) sort(part, opposite, same, other);
            } else if (formula.is(Op.AND) || formula.is(Op.OR)) {
                if (same.add(part)) sort(part, same, opposite, other);
            } else {
                other.add(part);
            }
        }
    }

    private static boolean holds(Sort sort, Sort heap) {
        return Lists.reachable(List.of(sort), Sort::partsOf).contains(heap);
    }
}
