package velour.content;

import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives each page of a catalog its path and status at one moment. Visible pages are placed among themselves, so that a
 * draft neither takes nor changes a public URL.
 */
final class Placement {
    final Catalog.Contents contents;
    final long now;
    /** In the order of their sources. */
    final List<Page> visible;

    final Map<String, Page> byPath;
    final List<Page> hidden = new ArrayList<>();
    final List<Problem> problems;
    /** The one visible page that is not public, in a preview. */
    final @Nullable Page previewed;
    /** No status changes from the first of these times until the second. */
    private long validFrom = Long.MIN_VALUE;

    private long validUntil = Long.MAX_VALUE;

    Placement(Catalog.Contents contents, long now, Predicate<PageFile> shown) {
        this.contents = contents;
        this.now = now;
        this.problems = new ArrayList<>(contents.problems());
        this.previewed = null;
        int count = contents.pages().size();
        this.visible = new ArrayList<>(count);
        this.byPath = new HashMap<>(count * 4 / 3 + 1);
        List<PageFile> others = new ArrayList<>();
        Map<String, List<PageFile>> contested = new TreeMap<>();
        for (PageFile file : contents.pages()) {
            if (!file.warnings().isEmpty()) {
                problems.addAll(file.warnings());
            }
            changesAt(file.starts());
            changesAt(file.ends());
            if (!shown.test(file)) {
                others.add(file);
                continue;
            }
            Page page = file.page(now);
            Page rival = byPath.putIfAbsent(file.address().path(), page);
            visible.add(page);
            if (rival != null || !page.path().equals(file.address().path())) {
                List<PageFile> rivals = contested.computeIfAbsent(file.address().path(), path -> new ArrayList<>());
                if (rivals.isEmpty() && rival != null) {
                    rivals.add(rival.file());
                }
                rivals.add(file);
            }
        }
        if (!contested.isEmpty()) {
            settle(contested);
        }
        for (PageFile file : others) {
            Address address = file.address();
            boolean taken = byPath.containsKey(address.path());
            hidden.add(file.page(taken && address.fallback() != null ? address.fallback() : address.path(), now));
        }
    }

    /** The same places, with one hidden page shown in place of any that has its path. */
    Placement(Placement other, Page shown) {
        this.contents = other.contents;
        this.now = other.now;
        this.problems = other.problems;
        this.previewed = shown;
        this.byPath = new HashMap<>(other.byPath);
        this.visible = new ArrayList<>(other.visible);
        visible.remove(byPath.put(shown.path(), shown));
        int at = position(shown.source());
        visible.add(at < 0 ? -at - 1 : at, shown);
        hidden.addAll(other.hidden);
    }

    /** Where a source stands among the visible pages, or if it is not there, -1 less where it would. */
    int position(String source) {
        int low = 0;
        for (int high = visible.size() - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            int order = visible.get(middle).source().compareTo(source);
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order < 0 ? high : middle - 1;
        }
        return -low - 1;
    }

    boolean holdsAt(Clock clock) {
        if (validFrom == Long.MIN_VALUE && validUntil == Long.MAX_VALUE) {
            return true;
        }
        long time = clock.millis();
        return time >= validFrom && time < validUntil;
    }

    private void changesAt(long time) {
        if (time > now) {
            validUntil = Math.min(validUntil, time);
        } else {
            validFrom = Math.max(validFrom, time);
        }
    }

    private void settle(Map<String, List<PageFile>> contested) {
        contested.keySet().forEach(byPath::remove);
        Map<PageFile, Page> placed = new HashMap<>();
        contested.forEach((path, rivals) -> {
            // The sort is stable, so the name of the source decides between equals.
            rivals.sort(Comparator.comparingInt(file -> file.address().rank()));
            rivals.stream().filter(file -> !yields(file, rivals)).forEach(file -> placed.put(file, place(file, path)));
        });
        contested.forEach((path, rivals) -> rivals.stream()
                .filter(file -> yields(file, rivals))
                .forEach(file -> placed.put(
                        file, place(file, Objects.requireNonNull(file.address().fallback())))));
        visible.replaceAll(page -> placed.getOrDefault(page.file(), page));
        Set<Page> losers = placed.values().stream()
                .filter(page -> !page.equals(byPath.get(page.path())))
                .collect(Collectors.toSet());
        if (!losers.isEmpty()) {
            visible.removeIf(losers::contains);
        }
    }

    private static boolean yields(PageFile file, List<PageFile> rivals) {
        return rivals.size() > 1 && file.address().fallback() != null;
    }

    private Page place(PageFile file, String path) {
        Page page = file.page(path, now);
        Page winner = byPath.putIfAbsent(path, page);
        if (winner != null) {
            String message = "the URL " + winner.url() + " is also claimed by " + winner.source()
                    + ", which is served. Rename one, or give it another url.";
            problems.add(new Problem(page.source(), 1, message, Problem.Severity.ERROR));
        }
        return page;
    }
}
