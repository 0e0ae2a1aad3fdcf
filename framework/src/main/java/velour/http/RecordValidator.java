package velour.http;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks the records that requests are {@linkplain Request#bind bound} to. The CMS binds one for Jakarta Validation.
 * It is asked about each nested record apart. A message's key is a path such as {@code tags[0]}, which starts with a
 * component's name, or is empty for the record as a whole.
 */
public interface RecordValidator {
    /** Whether this record has rules of its own. It is asked for every request, so it must be quick. */
    boolean hasRules(Class<?> type);

    /** A message for each rule of its own that the record breaks; empty if it is valid. */
    Map<String, String> check(Record value, Request request);

    /** Checks one component of a record that could not be made. The value is null if it was not sent. */
    Map<String, String> check(Class<?> type, String component, @Nullable Object value, Request request);
}
