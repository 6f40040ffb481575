package linearize.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import linearize.harness.Shell;
import linearize.support.Lists;

/** {@code make bench-programs}: the paper's Table 1, on the reconstructions of its programs. */
public final class ProgramBench {
    private ProgramBench() {}

    public static void main(String[] args) {
        List<Path> files = Lists.filter(
                Shell.files(Path.of(Bench.setting("CORPUS", "benchmarks/programs")), ".hoare"),
                file -> Shell.expected(file).equals("valid"));
        List<List<Object>> steps = Bench.measure(files, 2, ProgramBench::measure);
        Bench.header(
                "program",
                "RI",
                "Z3 after RI",
                "Eldarica after RI",
                "LIN",
                "Z3 after LIN",
                "Eldarica after LIN",
                "--solve",
                "--solve on the twin");
        List<List<Object>> rows = new ArrayList<>();
        // The portfolio takes all cores, so these run one by one.
        for (int i = 0; i < files.size(); i++) {
            rows.add(Lists.concat(
                    steps.get(i), List.of(solve(files.get(i), "valid"), solve(Bench.twin(files.get(i)), "invalid"))));
            Bench.row(rows.get(i).toArray());
        }
        IntFunction<Integer> right = column ->
                Lists.filter(rows, row -> row.get(column) instanceof Double).size();
        Bench.row(
                "**right, of " + rows.size() + "**",
                "",
                right.apply(2),
                right.apply(3),
                "",
                right.apply(5),
                right.apply(6),
                right.apply(7),
                right.apply(8));
    }

    private static Object solve(Path file, String expected) {
        return Bench.cell(Shell.linearize(130, List.of("--solve", "--timeout", "120", file.toString())), expected);
    }

    private static List<Object> measure(Path file) {
        double limit = Bench.limit(10);
        String removed =
                Shell.linearize(60, List.of("--stop-after=ri", file.toString())).out();
        Shell.Run linear = Shell.linearize(60, List.of("--stats", file.toString()));
        double removal = 0;
        double linearization = 0;
        for (String line : linear.err()
                .lines()
                .filter(row -> !row.startsWith("linearize:"))
                .skip(1)
                .toList()) {
            String[] cells = line.split("\\s+");
            double seconds = Double.parseDouble(cells[cells.length - 1]) / 1000;
            removal += List.of("prune", "specialize").contains(cells[0]) ? seconds : 0;
            linearization += List.of("read", "prune", "specialize", "write").contains(cells[0]) ? 0 : seconds;
        }
        return List.of(
                Bench.stem(file),
                removal,
                Bench.cell(Bench.z3(limit, removed), "sat"),
                Bench.cell(Bench.eldarica(limit, removed), "sat"),
                linearization,
                Bench.cell(Bench.z3(limit, linear.out()), "sat"),
                Bench.cell(Bench.eldarica(limit, linear.out()), "sat"));
    }
}
