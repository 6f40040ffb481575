package linearize.term;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A variable. Its name is a hint for the writer; two variables of one name are still different. */
public final class Var implements Term {
    private static final AtomicLong NEXT_ID = new AtomicLong();

    private final long id;
    private final String name;
    private final Sort sort;

    private final @Nullable Term meaning;

    private Var(long id, String name, Sort sort, @Nullable Term meaning) {
        this.meaning = meaning;
        this.id = id;
        this.name = name;
        this.sort = sort;
    }

    public static Var fresh(String name, Sort sort) {
        return new Var(NEXT_ID.getAndIncrement(), name, sort, null);
    }

    /** A fresh variable that takes the place of a term. */
    public static Var standingFor(String name, Term meaning) {
        return new Var(NEXT_ID.getAndIncrement(), name, meaning.sort(), meaning);
    }

    /** The term whose place this took, if any: a hint for finding its value in a proof, and no part of its identity. */
    public @Nullable Term meaning() {
        return meaning;
    }

    public static List<Term> fresh(String name, List<Sort> sorts) {
        List<Term> variables = new ArrayList<>(sorts.size());
        for (Sort sort : sorts) variables.add(fresh(name, sort));
        return variables;
    }

    /** The same variable for the same number and sort: terms renamed to these are equal if they are variants. */
    public static Var numbered(int number, String name, Sort sort) {
        return new Var(-1L - number, name, sort, null);
    }

    /** The name for a variable that stands for this term: that of the variable it is computed from. */
    public static String nameFor(Term term) {
        if (term instanceof Var variable) return variable.name;
        for (Term arg : term.args()) {
            if (arg instanceof Var variable && arg.sort().equals(term.sort())) return variable.name;
        }
        return "x";
    }

    public Var copy() {
        return standingFor(name, this);
    }

    public String name() {
        return name;
    }

    @Override
    public Sort sort() {
        return sort;
    }

    @Override
    public boolean isGround() {
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Var that && id == that.id && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }

    @Override
    public String toString() {
        return name;
    }
}
