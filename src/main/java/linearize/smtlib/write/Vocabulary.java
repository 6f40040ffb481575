package linearize.smtlib.write;

import linearize.smtlib.read.Declarations;
import linearize.smtlib.read.SortTable;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.term.Datatype;
import linearize.term.Symbol;

/** The sorts and symbols of a script under the names they were written with, to read what others say about it. */
public record Vocabulary(Syntax syntax, SortTable sorts, Declarations declarations) {
    public static Vocabulary of(Source source, Names names) {
        Syntax syntax = new Syntax(source);
        SortTable sorts = new SortTable(syntax);
        Declarations declarations = new Declarations(syntax, sorts);
        for (Datatype datatype : names.datatypes()) sorts.adopt(names.of(datatype), datatype);
        for (Symbol symbol : names.symbols()) declarations.adopt(names.of(symbol), symbol);
        return new Vocabulary(syntax, sorts, declarations);
    }

    /** A reader with no variable in scope. */
    public TermReader terms() {
        return new TermReader(syntax, sorts, declarations);
    }
}
