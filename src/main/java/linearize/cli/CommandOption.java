package linearize.cli;

import java.util.List;
import java.util.Map;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * An option of the command. This table gives the parser, the help, the man page and the completions.
 *
 * @param value how its value is shown, with what joins it to the name; empty for a switch
 * @param choices the words that complete its value
 */
record CommandOption(String name, String value, List<String> choices, String summary) {
    /** Options under a heading. */
    record Group(String heading, List<CommandOption> options) {}

    private static final Map<String, String> LETTERS = Map.of("help", "h", "output", "o");
    private static final List<String> HORN_SOLVERS = List.of("z3", "z3-quantified", "eldarica", "golem", "loat");

    static final List<Group> GROUPS = List.of(
            new Group(
                    "Transforming",
                    List.of(
                            of("output", " OUT", "write to OUT, atomically; it may be the input"),
                            choice("effort", "low|normal|high", "how long to search for proofs and good products"),
                            new CommandOption(
                                    "for",
                                    "=SOLVER",
                                    HORN_SOLVERS,
                                    "write what that solver of the table does best with"),
                            choice(
                                    "format",
                                    "smtlib|vmt",
                                    "write the logic HORN, even for z3's rule dialect; or a transition system"),
                            choice(
                                    "tree",
                                    "stack|keep|fail|bound:K",
                                    "for tree recursion: encode a stack (default), leave it "
                                            + "nonlinear, exit 3, or keep dimension K (only unsat holds)"),
                            choice("strategy", "auto|paper", "paper: only RI, and LIN as published"),
                            choice("direction", "auto|keep|reverse", "the orientation of the linear system"),
                            choice("words", "keep|int", "int: write bit-vectors as integers"),
                            of("without", "=STAGE,...", "switch off stages, engines, solvers, or groups of them"),
                            of("hints", " FILE", "define-funs that may be invariants; they are tested first"),
                            choice("stop-after", "pc|ri|lin", "write the clauses as read, after RI, or after LIN"),
                            of("timeout", " SECONDS", "give up on a file after so long (default: never)"))),
            new Group(
                    "Programs",
                    List.of(
                            of(
                                    "program",
                                    "",
                                    "the input is a program with a specification; the name *.hoare implies it"),
                            new CommandOption(
                                    "assume",
                                    "=CONDITION,...",
                                    List.of("total", "functional", "terminating"),
                                    "grant total, functional or terminating"))),
            new Group(
                    "Looking inside",
                    List.of(
                            of("stats", "", "figures for each stage or engine, on stderr"),
                            of(
                                    "explain",
                                    "",
                                    "the lemmas used and the new predicates, on stderr; after unknown, what is open, "
                                            + "tried and known"),
                            of("dot", "", "for Graphviz: the predicate graph, or with --solve what is never reached"))),
            new Group(
                    "Solving",
                    List.of(
                            new CommandOption(
                                    "solve",
                                    "[=NAME,...]",
                                    HORN_SOLVERS,
                                    "print sat, unsat or unknown; for a program valid, invalid or unknown. "
                                            + "One NAME gets the filter's output; otherwise a portfolio runs"),
                            of("unchecked", "", "take a solver's word where no proof is confirmed"),
                            of("checked", "", "print unknown there (default)"),
                            of("each-goal", "", "also print holds, fails or unknown for each goal"),
                            of("trace", "", "also print the counterexample for people; with --dot, as a picture"),
                            of("coverage", "", "also print for each clause a run that reaches it, or that none does"),
                            of("json", "", "print the answer as a line of JSON"),
                            of(
                                    "witness",
                                    "",
                                    "also print the model, lemmas or derivation; after "
                                            + "unknown, what is known, as hints"),
                            of("model", "", "as --witness, and accept sat only with a model"),
                            of("memory", " MB", "keep linearize and its solvers within about so much"),
                            of("solvers", " FILE", "the solvers.properties to use"),
                            of("list-solvers", "", "list the solvers found, with their versions"),
                            of("stand-in-path", "", "print the folder of a z3 and an eld for verifiers"))),
            new Group(
                    "Proofs",
                    List.of(
                            of("certificate", " OUT", "with --solve or --lift, write a proof about the input"),
                            of("lean", " OUT", "with --solve, --lift or --check, write the proof for Lean 4"),
                            of("check", " PROOF", "check a certificate or a model against the input"),
                            of("queries", " OUT", "with --check, write its SMT queries for another solver"),
                            new CommandOption(
                                    "referee",
                                    "=NAME,...",
                                    List.of("z3", "cvc5", "princess"),
                                    "the SMT solvers that must all confirm a check"),
                            of(
                                    "lift",
                                    "",
                                    "read a solver's reply about the filter's output from standard input, "
                                            + "and answer for FILE"))),
            new Group(
                    "Many files",
                    List.of(
                            of(
                                    "batch",
                                    "",
                                    "take files, folders, and BenchExec .set and .yml lists; "
                                            + "print a line of JSON for each file"),
                            of("out-dir", " DIR", "where the outputs and results.jsonl go"),
                            of("jobs", " N", "how many files, solvers or goals run at once"),
                            of("resume", "", "skip the files that are already done"))),
            new Group("About", List.of(of("help", "", "print the help"), of("version", "", "print the version"))));

    static final List<CommandOption> ALL = Lists.flatMap(GROUPS, Group::options);

    private static CommandOption of(String name, String value, String summary) {
        return new CommandOption(name, value, List.of(), summary);
    }

    private static CommandOption choice(String name, String alternatives, String summary) {
        return new CommandOption(
                name,
                "=" + alternatives,
                List.of(alternatives.replace(":K", ":").split("\\|")),
                summary);
    }

    boolean hasValue() {
        return !value.isEmpty();
    }

    @Nullable
    String letter() {
        return LETTERS.get(name);
    }

    /** As in {@code -o, --output OUT}. */
    String synopsis() {
        return (letter() == null ? "" : "-" + letter() + ", ") + "--" + name + value;
    }
}
