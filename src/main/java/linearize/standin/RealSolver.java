package linearize.standin;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import linearize.solve.BundledZ3;
import linearize.solve.process.Caller;
import linearize.solve.process.Processes;
import linearize.solve.smt.Claim;
import linearize.solve.table.SearchPath;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.support.SolverException;

/** The program that the client would have started: the next of its name on the path, or else the bundled one. */
record RealSolver(StandIn.Surroundings world, Invocation invocation, Processes processes) {
    /** Leaves the whole call to it. Returns its exit status. */
    int run() throws IOException {
        return converse(invocation.words, new byte[0], 0);
    }

    /**
     * Gives it what has been read of the input, and then the rest. So many commands have had their {@code success}, or
     * their verdict.
     */
    int resume(byte[] read, int successesSent) throws IOException {
        return converse(invocation.wordsForStream(), read, successesSent);
    }

    /** What the client's own solver says of a script by the deadline. The bundled one is nobody's own. */
    Claim ask(String script, Deadline deadline) {
        if (onPath().isEmpty()) return Claim.NONE;
        try {
            return Claim.of(processes.run(solver(), invocation.wordsForStream(), script, deadline));
        } catch (SolverException e) {
            return Claim.NONE;
        }
    }

    private int converse(List<String> words, byte[] read, int successesSent) throws IOException {
        world.replies().requireOwnProcess();
        Process process = processes.attach(solver(), words);
        relay(() -> {
            try (OutputStream in = process.getOutputStream()) {
                in.write(read);
                in.flush();
                if (invocation.file == null || invocation.readsInput) copy(world.in(), in);
            }
        });
        Thread errors = relay(() -> copy(process.getErrorStream(), world.err()));
        InputStream out = process.getInputStream();
        passOver(out, successesSent);
        copy(out, world.out());
        try {
            errors.join();
            return process.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SolverException("interrupted");
        }
    }

    /**
     * Where the real solver finds an error in a command that has had its {@code success}, the client hears that now.
     */
    private void passOver(InputStream out, int successes) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int left = successes, next = 0; left > 0 && next >= 0; ) {
            next = out.read();
            if (next >= 0) line.write(next);
            if (next != '\n') continue;
            String reply = line.toString(StandardCharsets.UTF_8).strip();
            boolean given = reply.matches("success|sat|unsat");
            if (given || reply.equals("unsupported") || reply.startsWith("(error")) left--;
            if (!given) line.writeTo(world.out());
            line.reset();
        }
        world.out().flush();
    }

    /** Below another linearize, the one on the path may be a wrapper that leads here again. */
    private List<File> onPath() {
        return Caller.isSolver(world.environment())
                ? List.of()
                : SearchPath.find(invocation.eldarica ? "eld" : "z3", world.environment());
    }

    private Solver solver() {
        String name = invocation.eldarica ? "eld" : "z3";
        Solver bundled = Lists.filter(
                        SolverTable.shipped(world.home(), Map.of()),
                        entry -> entry.name().equals(invocation.eldarica ? "eldarica" : "z3"))
                .stream()
                .findFirst()
                .orElseThrow(() -> new SolverException("the installation's table has no " + name));
        List<File> found = onPath();
        if (!found.isEmpty()) return bundled.runAs(name, List.of(found.get(0).getPath()));
        if (!bundled.isInstalled())
            throw new SolverException("there is no other " + name + " on the path, and none is bundled");
        return bundled.runAs(
                name,
                invocation.eldarica
                        ? Lists.take(bundled.command(), bundled.command().indexOf("lazabs.Main") + 1)
                        : Lists.append(bundled.command(), BundledZ3.AS_COMMAND));
    }

    private interface Copying {
        void run() throws IOException;
    }

    private static Thread relay(Copying copying) {
        Thread thread = new Thread(() -> {
            try {
                copying.run();
            } catch (IOException e) {
                // One side has gone, which the exit status will tell.
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** The other side may be waiting for each line. */
    private static void copy(InputStream from, OutputStream to) throws IOException {
        byte[] chunk = new byte[1 << 13];
        for (int length = from.read(chunk); length >= 0; length = from.read(chunk)) {
            to.write(chunk, 0, length);
            to.flush();
        }
    }
}
