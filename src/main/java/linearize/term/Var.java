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

    private Var(long id, String name, Sort sort) {
        this.id = id;
        this.name = name;
        this.sort = sort;
    }

    public static Var fresh(String name, Sort sort) {
        return new Var(NEXT_ID.getAndIncrement(), name, sort);
    }

    public static List<Term> fresh(String name, List<Sort> sorts) {
        List<Term> variables = new ArrayList<>(sorts.size());
        for (Sort sort : sorts) variables.add(fresh(name, sort));
        return variables;
    }

    /** The same variable for the same number and sort: terms renamed to these are equal if they are variants. */
    public static Var numbered(int number, String name, Sort sort) {
        return new Var(-1L - number, name, sort);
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
        return fresh(name, sort);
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
