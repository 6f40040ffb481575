package linearize.solve.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import linearize.Cli;
import linearize.proof.Query;
import linearize.proof.Verdict;
import linearize.proof.check.Evaluation;
import linearize.proof.check.QueryScript;
import linearize.proof.check.TrustedTheories;
import linearize.smtlib.write.Operators;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds each operator that one solver is trusted with against our evaluator, in every referee. The operands are pinned
 * by bounds, so that a solver cannot get by with folding constants.
 */
@Tag("slow")
class TrustedTheoriesTest {
    private static final Datatype BOX = new Datatype("Box");
    private static final Datatype.Constructor EMPTY = BOX.addConstructor("empty", List.of(), List.of());
    private static final Datatype.Constructor FULL = BOX.addConstructor("full", List.of("item"), List.of(Sort.INT));

    /** The kinds of the operands, and the operators that take those. */
    private static final Map<String, String> FAMILIES = Map.of(
            "core", "B:not; BB:and,or,=>,xor,=,distinct; BII:ite",
            "integers", "I:-,abs; II:+,-,*,div,mod,<=,<,>=,>",
            "remainder", "II:rem",
            "reals", "R:-,to_int,is_int; RR:+,-,*,/,<=,<,>=,>; I:to_real",
            "words",
                    "W:bvnot,bvneg,(_ extract 2 1),(_ zero_extend 2),(_ sign_extend 2),(_ repeat 2),(_ rotate_left 1),"
                            + "(_ rotate_right 5); WW:concat,bvand,bvor,bvxor,bvadd,bvsub,bvnand,bvnor,bvxnor,bvcomp,"
                            + "bvult,bvule,bvugt,bvuge,bvslt,bvsle,bvsgt,bvsge",
            "divisions", "WW:bvmul,bvudiv,bvurem,bvsdiv,bvsrem,bvsmod,bvshl,bvlshr,bvashr",
            "conversions", "W:bv2nat; I:(_ int2bv 3)",
            "arrays", "AI:select; AII:store; AA:=",
            "datatypes", "I:full; D:item,is-full; DD:=");

    private static List<Term> values(char kind) {
        Term zeros = new App(Op.CONST_ARRAY, List.of(Literal.of(0)), new Sort.Array(Sort.INT, Sort.INT));
        return switch (kind) {
            case 'B' -> List.of(Literal.FALSE, Literal.TRUE);
            case 'I' -> Lists.map(List.of(-7, -2, 0, 3), Literal::of);
            case 'R' ->
                Lists.map(
                        List.of(-3, 0, 1, 4),
                        n -> new Literal(Sort.REAL, Rational.of(BigInteger.valueOf(n), BigInteger.TWO)));
            case 'W' -> Lists.map(List.of(0, 1, 3, 4, 6), n -> Literal.bits(3, BigInteger.valueOf(n)));
            case 'A' -> List.of(zeros, apply("store", List.of(zeros, Literal.of(3), Literal.of(-2))));
            default -> List.of(EMPTY.of(List.of()), FULL.of(List.of(Literal.of(3))));
        };
    }

    private static Term apply(String operator, List<Term> args) {
        return switch (operator) {
            case "full" -> FULL.of(args);
            case "item" -> FULL.selectors().get(0).of(args.get(0));
            case "is-full" -> FULL.test(args.get(0));
            default -> Operators.apply(operator, args);
        };
    }

    private static List<List<Term>> tuples(String kinds) {
        return kinds.isEmpty()
                ? List.of(List.of())
                : Lists.flatMap(
                        values(kinds.charAt(0)),
                        first -> Lists.map(tuples(kinds.substring(1)), rest -> Lists.concat(List.of(first), rest)));
    }

    /** Z3's own operator, which has the sign of the divisor. */
    private static Term remainder(List<Term> operands) {
        Term modulus = apply("mod", operands);
        return Logic.ite(apply("<", List.of(operands.get(1), Literal.of(0))), apply("-", List.of(modulus)), modulus);
    }

    private static Term pinned(Var variable, Term value) {
        String order = value.sort() instanceof Sort.BitVec ? "bvule" : Sort.isNumeric(value.sort()) ? "<=" : "=";
        return Logic.and(apply(order, List.of(variable, value)), apply(order, List.of(value, variable)));
    }

    /** That all operators have the evaluator's values; that one has another; and that what it leaves open may be 77. */
    private static List<Term> claims(String family) {
        Map<Term, Var> variables = new LinkedHashMap<>();
        List<Term> right = new ArrayList<>();
        List<Term> open = new ArrayList<>();
        for (String group : FAMILIES.get(family).split("; ")) {
            for (String operator : group.substring(group.indexOf(':') + 1).split(",")) {
                for (List<Term> tuple : tuples(group.substring(0, group.indexOf(':')))) {
                    Term value =
                            new Evaluation().of(operator.equals("rem") ? remainder(tuple) : apply(operator, tuple));
                    Term term = apply(
                            operator,
                            Lists.map(
                                    tuple,
                                    operand -> variables.computeIfAbsent(operand, key -> Var.fresh("x", key.sort()))));
                    if (value.isValue() || !Sort.isNumeric(value.sort())) right.add(Terms.equal(term, value));
                    else open.add(Terms.equal(term, new Literal(value.sort(), Rational.of(77))));
                }
            }
        }
        Term pins = Logic.and(Lists.map(variables.entrySet(), entry -> pinned(entry.getValue(), entry.getKey())));

        return List.of(
                Logic.and(pins, Logic.and(right)),
                Logic.and(pins, Logic.not(Logic.and(right))),
                Logic.and(pins, Logic.and(open)));
    }

    @ParameterizedTest
    @CsvSource({
        "z3,core integers remainder reals words divisions conversions arrays datatypes",
        "cvc5,core integers reals words divisions conversions datatypes",
        "cvc5 over integers,words conversions",
        "princess,core words conversions arrays datatypes",
        "SMTInterpol,core datatypes"
    })
    void aRefereeAgreesWithTheEvaluatorOrDoesNotKnow(String name, String known) {
        List<Solver> named =
                Lists.filter(SolverTable.shipped(Cli.HOME, Map.of()), entry -> name.startsWith(entry.name()));
        Solver solver = named.isEmpty()
                ? null
                : name.endsWith("integers") ? named.get(0).forBitVectors() : named.get(0);
        try (Processes processes = new Processes()) {
            for (String family : new TreeSet<>(FAMILIES.keySet())) {
                List<Term> claims = claims(family);
                QueryScript script = new QueryScript(claims);
                for (Term claim : claims) script.ask(claim, List.of(), true);
                boolean mustKnow = List.of(known.split(" ")).contains(family);
                String reply =
                        new SmtProcess(solver, processes, () -> false).run(script.take(), mustKnow ? 15_000 : 2_000);
                List<String> words = reply.lines()
                        .takeWhile(line -> !line.contains("error"))
                        .filter(line -> line.matches("sat|unsat|unknown"))
                        .toList();
                for (int i = 0; i < words.size(); i++)
                    assertNotEquals(i == 1 ? "sat" : "unsat", words.get(i), family + " " + i);
                if (mustKnow) assertEquals(List.of("sat", "unsat"), Lists.take(words, 2), family + ": " + reply);
            }
        }
    }

    @Test
    void theLibraryLeavesBitVectorsOpen() {
        try (Processes processes = new Processes()) {
            Referee library = new Referee(List.of(), processes);
            for (String family : List.of("words", "divisions", "conversions")) {
                for (Term claim : Lists.take(claims(family), 2))
                    assertEquals(List.of(Verdict.UNKNOWN), library.decide(List.of(new Query(family, claim))));
            }
        }
    }

    @Test
    void everyTrustedOperatorIsAmongThose() {
        String all = String.join(",", FAMILIES.values()).replaceAll("[:;]", ",");
        for (Op op : Op.values())
            assertTrue(
                    op == Op.CONST_ARRAY
                            || List.of(all.split(",")).contains(op.standard().text()),
                    op.text());
        for (String family : FAMILIES.keySet()) assertEquals("", TrustedTheories.stranger(Logic.or(claims(family))));
    }
}
