package linearize.term;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators of the SMT-LIB theories. */
public enum Op implements Symbol {
    NOT,
    AND,
    OR,
    IMPLIES("=>"),
    XOR,
    EQ("="),
    DISTINCT,
    ITE,
    ADD("+"),
    SUB("-"),
    MUL("*"),
    DIVIDE("/"),
    DIV,
    MOD,
    REM,
    ABS,
    LE("<="),
    LT("<"),
    GE(">="),
    GT(">"),
    TO_REAL,
    TO_INT,
    IS_INT,
    SELECT,
    STORE,
    CONST_ARRAY("const"),
    CONCAT,
    BV2NAT,
    BVNOT,
    BVNEG,
    BVAND,
    BVOR,
    BVXOR,
    BVADD,
    BVSUB,
    BVMUL,
    BVNAND,
    BVNOR,
    BVXNOR,
    BVCOMP,
    BVUDIV,
    BVUREM,
    BVSDIV,
    BVSREM,
    BVSMOD,
    BVUDIV_I,
    BVUREM_I,
    BVSDIV_I,
    BVSREM_I,
    BVSMOD_I,
    BVSHL,
    BVLSHR,
    BVASHR,
    BVULT,
    BVULE,
    BVUGT,
    BVUGE,
    BVSLT,
    BVSLE,
    BVSGT,
    BVSGE;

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

    Op() {
        this.text = name().toLowerCase(Locale.ROOT);
    }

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

    /** The operator of SMT-LIB with the same meaning. Z3 alone knows the divisions that end in {@code _i}. */
    public Op standard() {
        return text.endsWith("_i") ? valueOf(name().replace("_I", "")) : this;
    }

    public boolean isOrdering() {
        return this == LE || this == LT || this == GE || this == GT;
    }
}
