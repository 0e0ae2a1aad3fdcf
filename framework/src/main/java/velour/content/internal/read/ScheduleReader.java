package velour.content.internal.read;

import static velour.content.internal.read.KeyLookup.NO;
import static velour.content.internal.read.KeyLookup.YES;
import static velour.content.internal.read.KeyLookup.quote;
import static velour.content.internal.read.KeyLookup.word;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.matter.DateRange;
import velour.content.internal.read.matter.Dates;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads the keys that say when a page is public. Whatever is in doubt keeps the page hidden for as long as it may. */
public final class ScheduleReader {
    private static final Map<String, Set<String>> DRAFT_MARKS =
            Map.of("draft", YES, "published", NO, "publish", NO, "status", Set.of("draft"));

    private final KeyLookup keys;
    private final ZoneId zone;
    private Schedule schedule = Schedule.ALWAYS;
    private @Nullable ZonedDateTime date;

    /** Throws {@link SyntaxException} if it cannot be told whether the page is a draft. */
    ScheduleReader(KeyLookup keys, ZoneId zone) {
        this.keys = keys;
        this.zone = zone;
        for (String name : List.of(
                "date", "publishDate", "publish_date", "pubDate", "pubDatetime", "published_at", "created_at")) {
            keys.all(name).forEach(node -> start(name, node));
        }
        keys.all("draft").forEach(node -> requireFlag("draft", node));
        // Some generators give the date as "published".
        for (Node node : keys.all("published")) {
            if (Dates.isDate(word(node), zone)) {
                start("published", node);
            } else {
                requireFlag("published", node);
            }
        }
        for (String name : List.of("expiryDate", "expires")) {
            keys.all(name).forEach(node -> end(name, node));
        }
        keys.forEach((key, node) -> schedule = isDraftMark(key, node) ? schedule.and(Schedule.DRAFT) : schedule);
    }

    /** Whether this key, with this value, makes a page a draft. Other values of such keys are the author's data. */
    public static boolean isDraftMark(String key, Node value) {
        Set<String> words = DRAFT_MARKS.get(KeyLookup.fold(key));
        return words != null && words.contains(word(value));
    }

    Schedule schedule() {
        return schedule;
    }

    @Nullable
    ZonedDateTime date() {
        return date;
    }

    @Nullable
    ZonedDateTime updated() {
        ZonedDateTime first = null;
        for (String name : List.of("lastmod", "updated", "updated_at", "last_modified_at")) {
            for (Node node : keys.all(name)) {
                ZonedDateTime read = parse(name, node, range -> "");
                first = first == null ? read : first;
            }
        }
        return first;
    }

    private void start(String name, Node node) {
        ZonedDateTime read = parse(name, node, range -> {
            schedule = schedule.and(Schedule.from(range.latest(), true));
            return ", but the page is hidden before " + range.latest().toLocalDate();
        });
        if (read != null) {
            date = date == null ? read : date;
            schedule = schedule.and(Schedule.from(read, Dates.hasZone(word(node))));
        }
    }

    private void end(String name, Node node) {
        ZonedDateTime read = parse(name, node, range -> {
            schedule = schedule.and(Schedule.until(range.earliest()));
            return ", but the page is hidden from " + range.earliest().toLocalDate();
        });
        schedule = read == null ? schedule : schedule.and(Schedule.until(read));
    }

    /** @param inDoubt is given the times that an unreadable date may mean, and says what came of them */
    private @Nullable ZonedDateTime parse(String name, Node node, Function<DateRange, String> inDoubt) {
        try {
            ZonedDateTime read = Dates.parse(word(node), zone);
            // Hugo, and the editors made for it, write the first day of year 1 for "not set".
            return read.getYear() == 1 ? null : read;
        } catch (DateTimeException e) {
            String outcome = DateRange.of(KeyLookup.written(node)).map(inDoubt).orElse("");
            keys.warn(
                    node,
                    name + " " + quote(node) + " " + e.getMessage() + ". It is ignored" + outcome
                            + "; write it as 2024-03-01.");
            return null;
        }
    }

    private static void requireFlag(String key, Node node) {
        if (!YES.contains(word(node)) && !NO.contains(word(node))) {
            throw new SyntaxException(
                    node.line(),
                    key + " " + quote(node) + " is neither true nor false. Write " + key + ": true or " + key
                            + ": false.");
        }
    }
}
