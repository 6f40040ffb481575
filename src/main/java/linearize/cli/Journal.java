package linearize.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** The file results.jsonl of a batch. The last line for an output is the one that counts. */
final class Journal {
    /** The version of the lines; a later release reads every earlier one. */
    static final int FORMAT = 1;

    private final Path file;
    private final Map<String, JsonObject> earlier = new HashMap<>();

    Journal(Path folder) {
        file = folder.resolve("results.jsonl");
        try {
            Files.createDirectories(folder);
            String text = Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
            String whole = Lists.join("", Lists.filter(text.lines().toList(), this::remember), line -> line + "\n");
            if (!whole.equals(text)) Output.write(whole, file);
        } catch (IOException e) {
            throw Failure.cannotWrite(file.toString(), e);
        }
    }

    /** Returns false for the half line that a killed run leaves. Its file is done again. */
    private boolean remember(String line) {
        try {
            JsonElement parsed = JsonParser.parseString(line);
            if (parsed instanceof JsonObject entry && entry.get("output") != null)
                earlier.put(entry.get("output").toString(), entry);
            return !line.startsWith("\0");
        } catch (JsonParseException e) {
            return !line.startsWith("{") && !line.startsWith("\0");
        }
    }

    /**
     * The line of an earlier success that agrees with this one on output, input and options; or null. A line without a
     * dialect has an output in the sense of HORN, and an unchecked answer counts only if such are wanted.
     */
    @Nullable
    JsonObject finished(JsonObject planned, boolean unchecked) {
        JsonObject entry = earlier.get(planned.get("output").toString());
        if (entry == null || !String.valueOf(entry.get("status")).equals("0")) return null;
        boolean same = Lists.all(List.of("sha256", "dialect"), key -> Objects.equals(planned.get(key), entry.get(key)))
                && options(planned).equals(options(entry));
        return same && (unchecked || !hasUncheckedAnswer(entry)) ? entry : null;
    }

    /** Their order does not matter. */
    private static Set<String> options(JsonObject line) {
        String all = line.get("options") instanceof JsonPrimitive text ? text.getAsString() : "?";
        return new HashSet<>(List.of(all.split(" (?=--)", -1)));
    }

    private static boolean hasUncheckedAnswer(JsonElement part) {
        if (part instanceof JsonArray items) return Lists.any(items.asList(), Journal::hasUncheckedAnswer);
        if (!(part instanceof JsonObject fields)) return false;
        String word = String.valueOf(fields.get(fields.has("verdict") ? "verdict" : "answer"));
        return (String.valueOf(fields.get("checked")).equals("false") && !word.equals("\"unknown\""))
                || Lists.any(fields.asMap().values(), Journal::hasUncheckedAnswer);
    }

    synchronized void append(String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw Failure.cannotWrite(file.toString(), e);
        }
    }
}
