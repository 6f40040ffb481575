package linearize.smtlib.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.aqua.redistribution.org.smtlib.IExpr;
import tools.aqua.redistribution.org.smtlib.IParser;
import tools.aqua.redistribution.org.smtlib.SMT;
import tools.aqua.redistribution.org.smtlib.impl.Pos;
import tools.aqua.redistribution.org.smtlib.sexpr.ILexToken;
import tools.aqua.redistribution.org.smtlib.sexpr.Lexer;

/** Has jSMTLIB's lexer tell what token a word is. Scripts repeat few words, so each is asked about once. */
final class Words {
    /** A word and its kind. */
    record Word(String text, Sexp.Kind kind) {}

    private final Map<String, Word> known = new HashMap<>();
    private final SMT.Configuration configuration = new SMT.Configuration();

    Words() {
        // Otherwise the lexer reports bad tokens on standard output.
        configuration.log.clearListeners();
    }

    /** The token that the whole word spells, or null. */
    @Nullable
    Word lookUp(String text) {
        Word word = known.get(text);
        if (word == null) {
            Sexp.Kind kind = classify(text);
            if (kind == null) return null;
            word = new Word(text, kind);
            known.put(text, word);
        }
        return word;
    }

    private Sexp.@Nullable Kind classify(String text) {
        // The lexer converts numerals in quadratic time, and takes some control characters for the end of input.
        if (text.length() > 100 && text.matches("[1-9][0-9]*+")) return Sexp.Kind.NUMERAL;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') return null;
        }
        try {
            ILexToken token = new Lexer(configuration, new Pos.Source(text, null)).getToken();
            if (token.isError() || token.pos().charEnd() != text.length()) return null;
            if (token instanceof IExpr.ISymbol) return Sexp.Kind.SYMBOL;
            if (token instanceof IExpr.IKeyword) return Sexp.Kind.KEYWORD;
            if (token instanceof IExpr.INumeral) return Sexp.Kind.NUMERAL;
            if (token instanceof IExpr.IDecimal) return Sexp.Kind.DECIMAL;
            if (token instanceof IExpr.IBinaryLiteral) return Sexp.Kind.BINARY;
            return token instanceof IExpr.IHexLiteral ? Sexp.Kind.HEXADECIMAL : null;
        } catch (IParser.ParserException e) {
            return null;
        }
    }
}
