package velour.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.container.Container;

/** Decides which part of a request a record is read from. */
record Binder(Container container) {
    <T> T bind(Request request, Class<T> type) {
        RecordValidator validator = container.has(RecordValidator.class) ? container.get(RecordValidator.class) : null;
        JsonNode tree;
        if (JsonBody.isSent(request)) {
            if (!hasRules(validator, type, new HashSet<>())) {
                return JsonBody.read(request, type);
            }
            tree = JsonBody.tree(request);
        } else if (request.isRead() && isOnlyForReading(request)) {
            tree = FormTree.of(new Form(request.exchange().query(), Map.of()), type);
        } else if (!request.isRead() && Form.isSent(request)) {
            // Any site can have a browser send a form, and a controller written for JSON has no guard against that.
            container.get(SameOrigin.class).check(request);
            tree = FormTree.of(request.form(), type);
        } else {
            throw new HttpException(
                    415,
                    request.isRead()
                            ? "Send the body as JSON. The query is read only by a route that takes nothing but GET."
                            : "Send the body as a form, or as JSON with Content-Type: application/json.");
        }
        return new CheckedRecord(request, validator).read(tree, type);
    }

    /** Otherwise a link on another site could call a controller that changes something. */
    private static boolean isOnlyForReading(Request request) {
        return request.route()
                .map(route -> Set.of("GET", "HEAD", "OPTIONS").containsAll(route.methods()))
                .orElse(true);
    }

    private static boolean hasRules(@Nullable RecordValidator validator, Type type, Set<Type> seen) {
        Class<?> kind = RecordField.classOf(type);
        if (validator == null || !seen.add(type)) {
            return false;
        }
        return kind.isRecord()
                ? validator.hasRules(kind)
                        || RecordField.of(kind).stream().anyMatch(field -> hasRules(validator, field.type(), seen))
                : hasRules(validator, RecordField.itemOf(type), seen);
    }
}
