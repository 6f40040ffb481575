package linearize.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;

/** Seeded Horn systems of a given shape, whose variables all range over small finite domains. */
public final class RandomSystems {
    /** Which sorts the arguments have besides Int. */
    public enum Theory {
        INTEGERS,
        MIXED,
        ARRAYS,
        REALS
    }

    private static final Datatype BOX = new Datatype("Box");
    private static final Sort BITS = new Sort.BitVec(2);
    private static final Sort MEMORY = new Sort.Array(Sort.INT, Sort.BOOL);

    static {
        BOX.addConstructor("none", List.of(), List.of());
        BOX.addConstructor("other", List.of(), List.of());
        BOX.addConstructor("some", List.of("flag"), List.of(Sort.BOOL));
    }

    private final Random random;
    private final Theory theory;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<Var> scope = new ArrayList<>();
    private final List<Term> constraints = new ArrayList<>();

    private RandomSystems(long seed, Theory theory) {
        this.random = new Random(seed * 0x9e3779b97f4a7c15L);
        this.theory = theory;
    }

    /** A system of the shape that is unsatisfiable for odd seeds and satisfiable for even ones. */
    public static HornSystem of(long seed, Shape shape, Theory theory) {
        RandomSystems generator = new RandomSystems(seed, theory);
        while (true) {
            HornSystem system = generator.system(shape);
            LeastModel.Finding truth = LeastModel.of(system, 1_000_000);
            if (system.graph().shape() == shape && truth.finished() && truth.isUnsat() == (seed % 2 == 1))
                return system;
        }
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private Predicate predicate(String name) {
        List<Sort> sorts = new ArrayList<>(List.of(Sort.INT));
        List<Sort> more =
                switch (theory) {
                    case INTEGERS -> List.of(Sort.INT);
                    case MIXED -> List.of(Sort.INT, Sort.BOOL, BOX, BOX, BITS);
                    case ARRAYS -> List.of(MEMORY);
                    case REALS -> List.of(Sort.REAL);
                };
        if (random.nextInt(5) > 0) sorts.add(pick(more));
        return new Predicate(name, sorts);
    }

    private HornSystem system(Shape shape) {
        clauses.clear();
        Predicate leaf = predicate("leaf");
        Predicate low = predicate("low");
        Predicate high = predicate("high");
        Predicate mate = predicate("mate");
        for (Predicate predicate : List.of(leaf, leaf, low, high)) clause(predicate);
        for (Predicate predicate :
                Lists.filter(List.of(low, high), flagged -> flagged.sorts().contains(Sort.BOOL))) {
            // A call that a flag switches off.
            if (random.nextBoolean())
                clauses.add(Clause.input(
                        new Atom(predicate, List.of(Var.fresh("any", Sort.INT), Literal.FALSE)),
                        List.of(),
                        List.of(),
                        "switch"));
        }
        clause(low, low);
        if (random.nextBoolean()) clause(low, low);
        if (random.nextBoolean()) clause(high, low);
        Predicate caller = random.nextInt(3) == 0 ? mate : high;
        if (caller.equals(mate)) clause(high, mate);
        switch (shape) {
            case LINEAR, PRODUCT -> clause(caller, high);
            case INLINABLE -> clause(caller, leaf, high);
            case PIECEWISE ->
                clause(caller, pick(List.of(new Predicate[] {high, low}, new Predicate[] {low, high}, new Predicate[] {
                    low, high, leaf
                })));
            case TREE ->
                clause(
                        caller,
                        pick(List.of(
                                new Predicate[] {high, high},
                                new Predicate[] {caller, low, high},
                                new Predicate[] {high, caller, high})));
        }
        if (shape == Shape.TREE && random.nextBoolean()) clause(high, caller, high);
        for (int goals = 1 + random.nextInt(2); goals > 0; goals--) {
            boolean product = shape == Shape.PRODUCT || (shape.compareTo(Shape.PRODUCT) > 0 && random.nextInt(3) == 0);
            clause(
                    Predicate.FALSE,
                    product
                            ? pick(List.of(new Predicate[] {high, low}, new Predicate[] {high, high}, new Predicate[] {
                                low, high, low
                            }))
                            : new Predicate[] {high});
        }
        return new HornSystem(clauses);
    }

    private void clause(Predicate head, Predicate... body) {
        scope.clear();
        constraints.clear();
        List<Atom> atoms = Lists.map(
                List.of(body),
                predicate -> new Atom(
                        predicate,
                        Lists.map(predicate.sorts(), sort -> random.nextInt(8) == 0 ? term(sort) : variable(sort))));
        List<Term> args = Lists.map(head.sorts(), sort -> {
            Term value = term(sort);
            if (random.nextBoolean()) return bounded(value);
            Term named = fresh(sort);
            constraints.add(raw(Op.EQ, Sort.BOOL, named, value));
            return named;
        });
        for (int count = random.nextInt(2) + (head.equals(Predicate.FALSE) ? 1 : 0); count > 0; count--)
            constraints.add(formula(2));
        clauses.add(Clause.input(new Atom(head, args), atoms, constraints, "clause " + clauses.size()));
    }

    /** Terms are built unsimplified, so that the simplifier is under test too. */
    private static Term raw(Symbol symbol, Sort sort, Term... args) {
        return new App(symbol, List.of(args), sort);
    }

    private static Term halves(int count) {
        return new Literal(Sort.REAL, Rational.of(count).over(Rational.of(2)));
    }

    private Term bounded(Term term) {
        if (term.sort().equals(Sort.REAL))
            constraints.add(new App(
                    Op.OR,
                    Lists.map(Lists.indices(Domains.TOP + 1), i -> raw(Op.EQ, Sort.BOOL, term, halves(i))),
                    Sort.BOOL));
        if (term.sort().equals(Sort.INT)) {
            constraints.add(raw(Op.LE, Sort.BOOL, Literal.of(0), term));
            constraints.add(raw(Op.LE, Sort.BOOL, term, Literal.of(Domains.TOP)));
        }
        return term;
    }

    private Term fresh(Sort sort) {
        Var variable = Var.fresh("v" + scope.size(), sort);
        scope.add(variable);
        return bounded(variable);
    }

    private Term variable(Sort sort) {
        List<Var> known = Lists.filter(scope, variable -> variable.sort().equals(sort));
        return !known.isEmpty() && random.nextInt(5) == 0 ? pick(known) : fresh(sort);
    }

    private Term leaf(Sort sort) {
        List<Var> known = Lists.filter(scope, variable -> variable.sort().equals(sort));
        if (!known.isEmpty() && random.nextInt(5) > 0) return pick(known);
        if (sort.equals(MEMORY)) return raw(Op.CONST_ARRAY, sort, Literal.of(random.nextBoolean()));
        if (random.nextInt(6) == 0) return fresh(sort);
        if (sort.equals(Sort.REAL)) return halves(random.nextInt(Domains.TOP + 1));
        if (sort.equals(BOX)) return raw(BOX.constructors().get(random.nextInt(2)), sort);
        return new Literal(sort, Rational.of(random.nextInt(sort.equals(Sort.BOOL) ? 2 : Domains.TOP + 1)));
    }

    private Term term(Sort sort) {
        if (random.nextInt(5) < 2) return leaf(sort);
        if (sort.equals(MEMORY)) return raw(Op.STORE, sort, leaf(sort), Literal.of(random.nextInt(2)), formula(0));
        if (random.nextInt(6) == 0) return raw(Op.ITE, sort, formula(0), leaf(sort), leaf(sort));
        if (sort.equals(BOX)) return raw(BOX.constructors().get(2), sort, leaf(Sort.BOOL));
        if (sort.equals(BITS)) return raw(pick(List.of(Op.BVADD, Op.BVSUB, Op.BVXOR)), sort, leaf(sort), leaf(sort));
        if (sort.equals(Sort.BOOL)) return formula(0);
        if (sort.equals(Sort.REAL)) return raw(Op.ADD, sort, leaf(sort), random.nextBoolean() ? halves(1) : leaf(sort));
        return switch (random.nextInt(7)) {
            case 0 -> raw(Op.ADD, sort, leaf(sort), leaf(sort));
            case 1 -> raw(Op.MUL, sort, Literal.of(2), leaf(sort));
            case 2 -> raw(pick(List.of(Op.DIV, Op.MOD)), sort, leaf(sort), Literal.of(2));
            case 3 -> raw(Op.ADD, sort, leaf(sort), Literal.of(-1));
            default -> raw(Op.ADD, sort, leaf(sort), Literal.of(1));
        };
    }

    private Term formula(int depth) {
        int kind = random.nextInt(depth == 0 ? 4 : 7);
        if (kind == 4) return raw(Op.NOT, Sort.BOOL, formula(depth - 1));
        if (kind > 4) return raw(kind == 5 ? Op.OR : Op.AND, Sort.BOOL, formula(depth - 1), formula(depth - 1));
        Sort sort = kind < 2 && !scope.isEmpty() ? pick(scope).sort() : Sort.INT;
        if (sort.equals(MEMORY)) return raw(Op.SELECT, Sort.BOOL, leaf(sort), Literal.of(random.nextInt(3)));
        if (sort.equals(BOX) && kind == 0) return raw(pick(BOX.constructors()).tester(), Sort.BOOL, leaf(sort));
        Op op = Sort.isNumeric(sort) ? pick(List.of(Op.EQ, Op.EQ, Op.LE, Op.LT, Op.GE, Op.GT)) : Op.EQ;
        return raw(op, Sort.BOOL, leaf(sort), depth > 0 ? term(sort) : leaf(sort));
    }
}
