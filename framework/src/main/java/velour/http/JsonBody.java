package velour.http;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import velour.http.internal.HeaderValue;
import velour.support.internal.Convert;
import velour.support.internal.Json;

/** Binds a JSON body to a type, and tells the client which field is wrong in words that name no Java class. */
final class JsonBody {
    private JsonBody() {}

    /** A form on another site can send any text, but not with this content type. */
    static boolean isSent(Request request) {
        String sent =
                HeaderValue.parse(request.header("Content-Type").orElse("")).type();
        return sent.equals("application/json") || sent.endsWith("+json");
    }

    static ObjectReader reader() {
        return Json.mapper()
                .reader()
                .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    static <T> T read(Request request, Class<T> type) {
        if (!isSent(request)) {
            throw new HttpException(415, "Send the body as JSON, with Content-Type: application/json.");
        }
        JsonNode tree = tree(request);
        requireFields(tree, type, "");
        try {
            return reader().treeToValue(tree, type);
        } catch (InvalidDefinitionException e) {
            throw unbindable(e, type);
        } catch (ValueInstantiationException e) {
            if (e.getCause() instanceof HttpException refusal) {
                throw refusal;
            }
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw new HttpException(400, subject(e) + " is not valid: " + refusal.getMessage());
            }
            throw new IllegalStateException("The constructor of " + e.getType() + " failed", e);
        } catch (JsonProcessingException e) {
            throw new HttpException(400, subject(e) + " has the wrong type or value.");
        }
    }

    /** The record is at fault and not the client, unless that sent JSON for a file. */
    static RuntimeException unbindable(InvalidDefinitionException failure, Class<?> type) {
        return failure.getType() != null && failure.getType().hasRawClass(Upload.class)
                ? new HttpException(415, subject(failure) + " is a file. Send the body as a multipart form.")
                : new IllegalStateException("JSON cannot be bound to " + type.getName(), failure);
    }

    static JsonNode tree(Request request) {
        try {
            JsonNode tree = reader().readTree(request.body());
            if (tree.isMissingNode() || tree.isNull()) {
                throw new HttpException(400, "The body is empty. Send a JSON value.");
            }
            return tree;
        } catch (IOException e) {
            JsonLocation at = e instanceof JsonProcessingException syntax ? syntax.getLocation() : null;
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new HttpException(400, "The body is not valid JSON" + where + ".");
        }
    }

    /** Every component of a record is required unless it is Optional or marked Nullable, at any depth. */
    static void requireFields(JsonNode node, Type type, String path) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            Type inner = arguments[arguments.length - 1];
            if (generic.getRawType() == Optional.class) {
                requireFields(node, inner, path);
            } else if (node.isArray()) {
                for (int i = 0; i < node.size(); i++) {
                    requireValue(node.get(i), inner, path + "[" + i + "]");
                }
            } else if (generic.getRawType() == Map.class) {
                node.properties().forEach(entry -> requireFields(entry.getValue(), inner, path + "." + entry.getKey()));
            }
        } else if (type instanceof Class<?> owner && owner.isRecord() && node.isObject()) {
            for (RecordField field : RecordField.of(owner)) {
                if (node.hasNonNull(field.name()) || !field.isOptional()) {
                    requireValue(node.path(field.name()), field.type(), RecordField.join(path, field.name()));
                }
            }
        }
    }

    static void requireValue(JsonNode node, Type type, String path) {
        if ((node.isNull() || node.isMissingNode()) && type != Object.class) {
            throw new HttpException(400, "The field \"" + path + "\" is missing.");
        }
        // Jackson would read "" as 0 or null.
        if (node.isTextual()
                && node.asText().isBlank()
                && type instanceof Class<?> scalar
                && scalar != String.class
                && Convert.isScalar(scalar)) {
            throw new HttpException(400, "The field \"" + path + "\" has the wrong type or value.");
        }
        requireFields(node, type, path);
    }

    private static String subject(JsonProcessingException failure) {
        return path(failure).isEmpty() ? "The body" : "The field \"" + path(failure) + "\"";
    }

    static String path(JsonProcessingException failure) {
        StringBuilder path = new StringBuilder();
        if (failure instanceof JsonMappingException mapping) {
            for (JsonMappingException.Reference step : mapping.getPath()) {
                String dot = path.isEmpty() ? "" : ".";
                path.append(step.getFieldName() == null ? "[" + step.getIndex() + "]" : dot + step.getFieldName());
            }
        }
        return path.toString();
    }
}
