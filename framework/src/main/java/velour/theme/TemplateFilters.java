package velour.theme;

import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.extension.Filter;
import io.pebbletemplates.pebble.extension.core.CoreExtension;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.lang.reflect.Array;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.theme.internal.DateReader;

/**
 * Pebble's filters, fitted to a site's values. Left alone they change lists in place, which pages share, and cast what
 * they are given. A filter that fails names its file and line.
 */
final class TemplateFilters extends AbstractExtension {
    private static final Set<String> OF_TEXT =
            Set.of("base64decode", "capitalize", "nl2br", "sha256", "split", "title", "trim", "urlencode");

    private final DateReader dates;
    private final ZoneId zone;

    TemplateFilters(DateReader dates, ZoneId zone) {
        this.dates = dates;
        this.zone = zone;
    }

    @Override
    public Map<String, Filter> getFilters() {
        Map<String, Filter> filters = new HashMap<>(new CoreExtension().getFilters());
        // Pebble recognises this one by its class.
        filters.remove("default");
        filters.replaceAll(Fitted::new);
        filters.put("markdown", new MarkdownFilter());
        return filters;
    }

    /** One call of Pebble's own filter. */
    private record Call(
            Filter filter, Map<String, Object> given, PebbleTemplate self, EvaluationContext context, int line) {
        @Nullable
        Object on(@Nullable Object input) {
            return filter.apply(input, given, self, context, line);
        }
    }

    private final class Fitted implements Filter {
        private final String name;
        private final Filter filter;

        Fitted(String name, Filter filter) {
            this.name = name;
            this.filter = filter;
        }

        @Override
        public List<String> getArgumentNames() {
            return filter.getArgumentNames();
        }

        @Override
        public @Nullable Object apply(
                @Nullable Object input,
                Map<String, Object> given,
                PebbleTemplate self,
                EvaluationContext context,
                int line) {
            Call call = new Call(filter, given, self, context, line);
            try {
                return input == null ? call.on(null) : fit(name, input, call);
            } catch (RuntimeException e) {
                throw new PebbleException(e, "the filter " + name + " failed.", line, self.getName());
            }
        }
    }

    private @Nullable Object fit(String name, Object input, Call call) {
        return switch (name) {
            case "sort" -> SortOrder.sorted(items(input), call.context().getLocale(), false);
            case "rsort" -> SortOrder.sorted(items(input), call.context().getLocale(), true);
            case "reverse" -> reversed(input);
            case "first", "last" -> end(input, call);
            case "slice" -> slice(input, call);
            case "join" -> call.on(items(input));
            case "merge" -> call.on(input instanceof Collection ? items(input) : input);
            // Cutting a number short would show another number.
            case "abbreviate" -> call.on(input instanceof Number ? input : input.toString());
            case "date" -> date(input, call);
            default -> call.on(OF_TEXT.contains(name) ? input.toString() : input);
        };
    }

    /** A new list. A single value is a list of one, as front matter may give either. */
    private static List<@Nullable Object> items(Object input) {
        List<@Nullable Object> items = new ArrayList<>();
        if (input instanceof Collection<?> all) {
            items.addAll(all);
        } else if (input instanceof Map<?, ?> map) {
            items.addAll(map.entrySet());
        } else if (input.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(input); i++) {
                items.add(Array.get(input, i));
            }
        } else {
            items.add(input);
        }
        return items;
    }

    private static List<@Nullable Object> reversed(Object input) {
        List<@Nullable Object> items = items(input);
        Collections.reverse(items);
        return items;
    }

    private static @Nullable Object end(Object input, Call call) {
        if (input instanceof String text) {
            return call.on(text.codePoints().mapToObj(Character::toString).toList());
        }
        return call.on(input instanceof Collection ? input : items(input));
    }

    /** Asking for more than there is gives what there is. */
    private static @Nullable Object slice(Object input, Call call) {
        Object whole = input instanceof String || input instanceof List ? input : items(input);
        int size =
                whole instanceof List<?> list ? list.size() : whole.toString().length();
        int from = call.given().get("fromIndex") instanceof Number number ? number.intValue() : 0;
        if (from >= size) {
            return whole instanceof String ? "" : List.of();
        }
        Map<String, Object> given = new HashMap<>(call.given());
        if (given.get("toIndex") instanceof Number to && to.intValue() > size) {
            given.remove("toIndex");
        }
        return new Call(call.filter(), given, call.self(), call.context(), call.line()).on(whole);
    }

    private @Nullable Object date(Object input, Call call) {
        if (input instanceof LocalDate day) {
            return call.on(day.atStartOfDay(zone));
        }
        if (!(input instanceof String text) || call.given().get("existingFormat") != null) {
            return call.on(input);
        }
        if (text.isBlank()) {
            return null;
        }
        try {
            return call.on(text);
        } catch (PebbleException notInPebblesOneForm) {
            return call.on(read(text, call.given().get("timeZone")));
        }
    }

    private ZonedDateTime read(String text, @Nullable Object askedZone) {
        ZoneId shown = askedZone == null ? zone : ZoneId.of(askedZone.toString());
        try {
            ZonedDateTime date = dates.read(text, shown);
            return askedZone == null ? date : date.withZoneSameInstant(shown);
        } catch (DateTimeException e) {
            throw new VelourException("\"" + text + "\" " + e.getMessage()
                    + ". Write it as 2024-03-01, or give the date filter an existingFormat.");
        }
    }
}
