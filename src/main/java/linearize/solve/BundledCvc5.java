package linearize.solve;

import io.github.cvc5.Command;
import io.github.cvc5.InputParser;
import io.github.cvc5.Solver;
import io.github.cvc5.TermManager;
import io.github.cvc5.modes.InputLanguage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The bundled cvc5 library as a command that reads a script from standard input. */
public final class BundledCvc5 {

    private BundledCvc5() {}

    public static void main(String[] args) throws IOException {
        Solver solver = new Solver(new TermManager());
        if (List.of(args).contains("--version")) {
            System.out.println("cvc5 " + solver.getVersion());
            return;
        }
        solver.setOption("incremental", "true");
        InputParser parser = new InputParser(solver);
        parser.setStringInput(
                InputLanguage.SMT_LIB_2_6, new String(System.in.readAllBytes(), StandardCharsets.UTF_8), "<stdin>");
        try {
            for (Command command = parser.nextCommand(); !command.isNull(); command = parser.nextCommand())
                System.out.print(command.invoke(solver, parser.getSymbolManager()));
        } catch (Exception e) {
            // The library throws checked exceptions that it does not declare.
            System.out.println("(error \"" + String.valueOf(e.getMessage()).replace("\"", "\"\"") + "\")");
        }
    }
}
