package linearize.term;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators of the SMT-LIB theories. */
public enum Op implements Symbol {
    NOT("not"),
    AND("and"),
    OR("or"),
    IMPLIES("=>"),
    XOR("xor"),
    EQ("="),
    DISTINCT("distinct"),
    ITE("ite"),
    ADD("+"),
    SUB("-"),
    MUL("*"),
    DIVIDE("/"),
    DIV("div"),
    MOD("mod"),
    REM("rem"),
    ABS("abs"),
    LE("<="),
    LT("<"),
    GE(">="),
    GT(">"),
    TO_REAL("to_real"),
    TO_INT("to_int"),
    IS_INT("is_int"),
    SELECT("select"),
    STORE("store"),
    CONST_ARRAY("const"),
    CONCAT("concat"),
    BV2NAT("bv2nat"),
    BVNOT("bvnot"),
    BVNEG("bvneg"),
    BVAND("bvand"),
    BVOR("bvor"),
    BVXOR("bvxor"),
    BVADD("bvadd"),
    BVSUB("bvsub"),
    BVMUL("bvmul"),
    BVNAND("bvnand"),
    BVNOR("bvnor"),
    BVXNOR("bvxnor"),
    BVCOMP("bvcomp"),
    BVUDIV("bvudiv"),
    BVUREM("bvurem"),
    BVSDIV("bvsdiv"),
    BVSREM("bvsrem"),
    BVSMOD("bvsmod"),
    BVUDIV_I("bvudiv_i"),
    BVUREM_I("bvurem_i"),
    BVSDIV_I("bvsdiv_i"),
    BVSREM_I("bvsrem_i"),
    BVSMOD_I("bvsmod_i"),
    BVSHL("bvshl"),
    BVLSHR("bvlshr"),
    BVASHR("bvashr"),
    BVULT("bvult"),
    BVULE("bvule"),
    BVUGT("bvugt"),
    BVUGE("bvuge"),
    BVSLT("bvslt"),
    BVSLE("bvsle"),
    BVSGT("bvsgt"),
    BVSGE("bvsge");

    private static final Map<String, Op> BY_TEXT = new HashMap<>();

    static {
        for (Op op : values()) {
            if (op != CONST_ARRAY) BY_TEXT.put(op.text, op);
        }
        BY_TEXT.put("implies", IMPLIES);
        BY_TEXT.put("iff", EQ);
        BY_TEXT.put("if", ITE);
        BY_TEXT.put("bv2int", BV2NAT);
        BY_TEXT.put("ubv_to_int", BV2NAT);
    }

    private final String text;

    Op(String text) {
        this.text = text;
    }

    public static @Nullable Op named(String text) {
        return BY_TEXT.get(text);
    }

    @Override
    public String text() {
        return text;
    }

    public boolean isOrdering() {
        return this == LE || this == LT || this == GE || this == GT;
    }
}
