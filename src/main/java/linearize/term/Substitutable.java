package linearize.term;

/** A structure of terms, such as an atom or a clause. */
public interface Substitutable<T> {
    /** The same structure with the substitution applied to each term, from left to right. */
    T under(Substitution substitution);
}
