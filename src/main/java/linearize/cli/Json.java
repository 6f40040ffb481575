package linearize.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;

/** The facts of an answer as JSON. Only runs that print some load the library. */
final class Json {
    private Json() {}

    static JsonObject object(Map<?, ?> fields) {
        JsonObject object = new JsonObject();
        fields.forEach((key, field) -> object.add(key.toString(), of(field)));
        return object;
    }

    private static JsonElement of(Object value) {
        if (value instanceof Map<?, ?> fields) return object(fields);
        if (value instanceof List<?> items) {
            JsonArray array = new JsonArray();
            for (Object item : items) array.add(of(item));
            return array;
        }
        return value instanceof Number number
                ? new JsonPrimitive(number)
                : value instanceof Boolean truth ? new JsonPrimitive(truth) : new JsonPrimitive(value.toString());
    }

    static String line(Map<String, Object> facts) {
        return of(facts) + "\n";
    }
}
