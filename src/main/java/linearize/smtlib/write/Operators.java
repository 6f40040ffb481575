package linearize.smtlib.write;

import static java.util.Objects.requireNonNull;

import java.util.List;
import linearize.smtlib.read.Inhabitation;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Term;

/** Applies the operators of SMT-LIB to terms that were not read from text, with the same checks of their sorts. */
public final class Operators {
    private Operators() {}

    /** The operator is a name such as {@code +}, or indexed, as in {@code (_ extract 7 0)}. */
    public static Term apply(String operator, List<Term> args) {
        List<String> names = Lists.tabulate(args.size(), i -> "argument" + (i + 1));
        Source source = new Source("<term>", "(" + operator + " " + String.join(" ", names) + ")");
        SexpReader reader = new SexpReader(source);
        Sexp call = requireNonNull(reader.next());
        if (call.size() != args.size() + 1 || reader.next() != null || operator.isBlank())
            throw source.error(1, "expected one operator");
        TermReader terms =
                Vocabulary.of(source, new Names(new HornSystem(List.of()))).terms();
        for (int i = 0; i < args.size(); i++) terms.bindForGood(names.get(i), args.get(i));
        return terms.read(call);
    }

    public static boolean hasFiniteValue(Datatype datatype) {
        return new Inhabitation().holds(datatype);
    }

    /** The term in SMT-LIB. */
    public static String spell(Term term) {
        StringBuilder out = new StringBuilder();
        new TermWriter(new Names(new HornSystem(List.of())), out).term(term);
        return out.toString();
    }
}
