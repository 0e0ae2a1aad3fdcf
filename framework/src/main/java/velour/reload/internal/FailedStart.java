package velour.reload.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Text;

/** Why an application did not start, and where. It quotes only followed files, whatever a message names. */
final class FailedStart {
    private static final int MOST_PLACES = 10;
    private static final int MOST_CAUSES = 20;
    private static final int CONTEXT = 3;
    private static final Pattern SECRET = Pattern.compile("(?i)pass|secret|token|credential|key|://.*@");

    /**
     * @param line counted from 1; 0 if the message gives none
     * @param first the number of the first of the lines
     * @param lines empty if they may hold a secret
     */
    record Excerpt(String file, int line, int first, List<String> lines) {}

    private record Place(String file, int line, int offset) {}

    private final Throwable failure;
    private final String message;
    private final Map<String, Path> files;
    private final List<Place> places = new ArrayList<>();

    FailedStart(Throwable failure, FollowedFiles followed) {
        this.failure = failure;
        this.message = failure instanceof VelourException ? String.valueOf(failure.getMessage()) : failure.toString();
        this.files = followed.byName();
        for (String name : files.keySet()) {
            Matcher named = Pattern.compile("(?<![\\w./-])" + spellings(name) + "(?::(\\d{1,9})|(?=:| is ))")
                    .matcher(message);
            while (named.find()) {
                places.add(
                        new Place(name, named.group(1) == null ? 0 : Integer.parseInt(named.group(1)), named.start()));
            }
        }
        places.sort(Comparator.comparingInt(Place::offset));
        thrownAt().ifPresent(places::add);
    }

    /** A fault in a route gives only the last part of its source's name, which will do if no other has it. */
    private String spellings(String name) {
        String last = name.substring(name.lastIndexOf('/') + 1);
        boolean enough = last.endsWith(".java")
                && files.keySet().stream()
                                .filter(other -> other.endsWith("/" + last))
                                .count()
                        == 1;
        return enough ? "(?:" + Pattern.quote(name) + "|" + Pattern.quote(last) + ")" : Pattern.quote(name);
    }

    String message() {
        return message;
    }

    /** The failure, if its message alone does not explain it. */
    @Nullable
    Throwable unexpected() {
        return failure instanceof VelourException ? null : failure;
    }

    boolean namesAFile() {
        return !places.isEmpty();
    }

    List<Excerpt> excerpts() {
        return places.stream()
                .flatMap(place -> excerpt(place).stream())
                .distinct()
                .limit(MOST_PLACES)
                .toList();
    }

    /** The innermost line of a module's own source on the way to the failure. */
    private Optional<Place> thrownAt() {
        List<StackTraceElement> frames = new ArrayList<>();
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .forEach(cause -> frames.addAll(0, List.of(cause.getStackTrace())));
        for (StackTraceElement frame : frames) {
            String type = frame.getClassName();
            String source = "/" + type.substring(0, type.lastIndexOf('.') + 1).replace('.', '/') + frame.getFileName();
            Optional<String> file = files.keySet().stream()
                    .filter(name -> name.endsWith("/src" + source))
                    .findFirst();
            if (file.isPresent() && frame.getLineNumber() > 0) {
                return Optional.of(new Place(file.get(), frame.getLineNumber(), 0));
            }
        }
        return Optional.empty();
    }

    private Optional<Excerpt> excerpt(Place place) {
        String name = place.file();
        if (name.matches("(?i).*\\.jar")) {
            return Optional.empty();
        }
        List<String> all;
        try {
            all = Text.read(Objects.requireNonNull(files.get(name))).lines().toList();
        } catch (VelourException unreadable) {
            return Optional.empty();
        }
        // A parser that meets the end of the file names the line after the last.
        int line = Math.min(place.line(), all.size());
        if (name.equals(".env") || name.startsWith("config/")) {
            boolean safe = line > 0
                    && !name.equals(".env")
                    && !message.contains("********")
                    && !SECRET.matcher(all.get(line - 1)).find();
            return Optional.of(new Excerpt(name, line, line, safe ? List.of(all.get(line - 1)) : List.of()));
        }
        int first = Math.max(1, line - CONTEXT);
        int last = Math.min(all.size(), line == 0 ? 10 * CONTEXT : line + CONTEXT);
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(new Excerpt(name, line, first, List.copyOf(all.subList(first - 1, last))));
    }
}
