package linearize.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.harness.Shell;
import linearize.support.Lists;

/**
 * {@code make bench-relational}: the solver alone against filter and solver, and what each optional stage contributes.
 */
public final class RelationalBench {
    private static final List<String> STAGES = List.of("invariants", "alignment", "product", "tupling");

    private record Piped(Shell.Run filter, Shell.Run solver) {}

    private record Row(Path file, Shell.Run alone, Piped piped, List<Piped> without, Piped twin) {}

    private RelationalBench() {}

    public static void main(String[] args) {
        List<Path> files = Lists.filter(
                Shell.files(Path.of(Bench.setting("CORPUS", "benchmarks/relational")), ".smt2"),
                file -> Shell.expected(file).equals("sat"));
        List<Row> rows = Bench.measure(files, 2, RelationalBench::measure);
        List<String> titles = new ArrayList<>(List.of("problem", "Z3 alone", "filter", "Z3 after"));
        titles.addAll(Lists.map(STAGES, stage -> "no " + stage));
        titles.addAll(List.of("twin: filter", "twin: Z3"));
        Bench.header(titles.toArray());
        for (Row row : rows) {
            List<Object> cells = new ArrayList<>(List.of(
                    Bench.stem(row.file),
                    Bench.cell(row.alone, "sat"),
                    row.piped.filter.seconds(),
                    Bench.cell(row.piped.solver, "sat")));
            cells.addAll(Lists.map(row.without, piped -> Bench.cell(piped.solver, "sat")));
            cells.addAll(List.of(row.twin.filter.seconds(), Bench.cell(row.twin.solver, "unsat")));
            Bench.row(cells.toArray());
        }
        Function<Function<Row, Shell.Run>, Integer> proved =
                run -> Lists.filter(rows, row -> run.apply(row).verdict().equals("sat"))
                        .size();
        List<Object> totals = new ArrayList<>(List.of(
                "**right, of " + rows.size() + "**",
                proved.apply(Row::alone),
                "",
                proved.apply(row -> row.piped.solver)));
        totals.addAll(Lists.map(Lists.indices(STAGES.size()), i -> proved.apply(row -> row.without.get(i).solver)));
        totals.addAll(List.of(
                "",
                Lists.filter(rows, row -> row.twin.solver.verdict().equals("unsat"))
                        .size()));
        Bench.row(totals.toArray());
        Map<String, List<Double>> curves = new LinkedHashMap<>();
        curves.put("linearize | z3", times(Lists.map(rows, Row::piped)));
        for (int i : List.of(1, 0))
            curves.put("without " + STAGES.get(i), times(Lists.map(rows, row -> row.without.get(i))));
        curves.put("z3 alone", Lists.map(Lists.filter(rows, row -> row.alone.isSolved()), row -> row.alone.seconds()));
        Shell.write(Path.of("target/cactus.svg"), Cactus.plot(curves, rows.size(), Bench.limit(10)));
    }

    private static List<Double> times(List<Piped> runs) {
        return Lists.map(
                Lists.filter(runs, piped -> piped.solver.isSolved()),
                piped -> piped.filter.seconds() + piped.solver.seconds());
    }

    private static Row measure(Path file) {
        // A stage that changes nothing need not be solved again.
        Map<String, Shell.Run> solved = new HashMap<>();
        Function<List<String>, Piped> pipe = arguments -> {
            Shell.Run filter = Shell.linearize(30, arguments);
            return new Piped(filter, solved.computeIfAbsent(filter.out(), script -> Bench.z3(Bench.limit(10), script)));
        };
        return new Row(
                file,
                Bench.z3(Bench.limit(10), Shell.text(file)),
                pipe.apply(List.of(file.toString())),
                Lists.map(STAGES, stage -> pipe.apply(List.of("--without=" + stage, file.toString()))),
                pipe.apply(List.of(Bench.twin(file).toString())));
    }
}
