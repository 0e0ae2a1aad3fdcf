package velour.app.admin;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.kernel.SiteUrl;

/** The files of one folder, and the pages that match a search, a slice at a time. */
record PageTree(PageService pages, PageCatalog catalog, SourceFiles files, SiteUrl url) {
    private static final int SLICE = 100;

    /**
     * @param kind folder, page, asset, part or site_file
     * @param status of a page: published, draft, scheduled, expired, or broken if it is not served for a fault
     * @param date of a page, in milliseconds since 1970
     * @param count of the pages in a folder
     */
    record Row(
            String kind,
            String source,
            String title,
            String status,
            boolean restricted,
            @Nullable String url,
            @Nullable Long date,
            int count) {}

    record Slice(List<Row> rows, int total) {}

    Slice folder(String folder, int offset) {
        Set<String> folders = new TreeSet<>();
        List<String> found = files.below(folder, inner -> {
            folders.add(inner);
            return false;
        });
        List<String> own = new ArrayList<>();
        int depth = folder.isEmpty() ? 0 : folder.length() + 1;
        for (String source : found) {
            int slash = source.indexOf('/', depth);
            if (slash >= 0) {
                folders.add(source.substring(0, slash));
            } else if (pages.kind(source).isPresent()) {
                own.add(source);
            }
        }
        folders.removeIf(inner -> !FileNames.folder(inner).equals(folder) || !hasSources(inner));
        List<String> all = new ArrayList<>();
        own.stream().filter(FileNames::isIndex).forEach(all::add);
        all.addAll(folders);
        own.stream()
                .filter(source -> !FileNames.isIndex(source))
                .sorted(Comparator.comparing(source -> !FileNames.isMarkdown(source)))
                .forEach(all::add);
        return slice(all, offset, path -> folders.contains(path) ? ofFolder(path) : ofFile(path));
    }

    /**
     * The pages that have each word in their title, file or URL, with the closest titles first.
     *
     * @param status empty for any, or private
     */
    Slice search(String query, String status, int offset) {
        String phrase = query.strip().toLowerCase(Locale.ROOT);
        List<String> words = List.of(phrase.split("\\s+", -1));
        List<List<Page>> ranks = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Page page : catalog.all().values()) {
            if (status.isEmpty()
                    || (status.equals("private")
                            ? !page.readers().isEmpty()
                            : page.status().name().equalsIgnoreCase(status))) {
                String title = page.title().toLowerCase(Locale.ROOT);
                if (hasAll(words, title, page)) {
                    ranks.get(title.equals(phrase) ? 0 : title.startsWith(phrase) ? 1 : title.contains(phrase) ? 2 : 3)
                            .add(page);
                }
            }
        }
        return slice(ranks.stream().flatMap(List::stream).toList(), offset, this::ofPage);
    }

    // It runs for every page at each keystroke, so it joins no strings and stops at the first miss.
    private static boolean hasAll(List<String> words, String title, Page page) {
        for (String word : words) {
            if (!title.contains(word)
                    && !page.source().toLowerCase(Locale.ROOT).contains(word)
                    && !page.path().toLowerCase(Locale.ROOT).contains(word)) {
                return false;
            }
        }
        return true;
    }

    Row ofFile(String source) {
        SourceKind kind = pages.kind(source).orElse(SourceKind.ASSET);
        return catalog.find(source)
                .map(this::ofPage)
                .orElseGet(() -> new Row(
                        word(kind),
                        source,
                        FileNames.name(source),
                        kind == SourceKind.PAGE ? "broken" : "",
                        false,
                        null,
                        null,
                        0));
    }

    private Row ofPage(Page page) {
        ZonedDateTime date = page.date();
        return new Row(
                "page",
                page.source(),
                page.title(),
                word(page.status()),
                !page.readers().isEmpty(),
                url.to(page.url()),
                date == null ? null : date.toInstant().toEpochMilli(),
                0);
    }

    private Row ofFolder(String folder) {
        return new Row(
                "folder",
                folder,
                FileNames.name(folder),
                "",
                false,
                null,
                null,
                catalog.below(folder).size());
    }

    private boolean hasSources(String folder) {
        return !catalog.below(folder).isEmpty()
                || files.below(folder).stream()
                        .anyMatch(source -> pages.kind(source).isPresent());
    }

    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static <T> Slice slice(List<T> all, int offset, Function<T, Row> row) {
        return new Slice(all.stream().skip(offset).limit(SLICE).map(row).toList(), all.size());
    }
}
