package velour.app.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Rendered;
import velour.content.WorkingCopy;

/**
 * Rewrites the links of one Markdown file for a move, each in the style that it was written in.
 *
 * <p>Only the renderer knows what is a link, under every syntax that a site may have. So each place in the text that
 * looks like one gets a numbered fragment, the text is rendered, and the numbers that come out as links are the places
 * to change. Code and prose stay as they are.
 */
record LinkEdits(PageService pages, Relocation move) {
    private static final String MARK = "#velour-link-";
    private static final Pattern MARKED = Pattern.compile(MARK + "(\\d{1,9})-");
    private static final String BEFORE = "(?:\\[\\[ *+|\\(\\s*+<?|]:\\s*+<?|[\"'=]|, *+|ref +)";
    private static final String AFTER = "(?=[)>\"'#?|,\\s]|\\\\\\||]]|$)";

    private record Place(int start, int end) {}

    String rewrite(WorkingCopy copy) {
        String text = copy.text();
        List<Place> places = places(text, links(copy));
        if (places.isEmpty()) {
            return text;
        }
        StringBuilder marked = new StringBuilder(text);
        for (int i = places.size() - 1; i >= 0; i--) {
            marked.insert(places.get(i).end(), MARK + i + "-");
        }
        NavigableMap<Integer, String> changes = new TreeMap<>();
        for (Rendered.Link link : links(copy.withText(marked.toString()))) {
            Matcher mark = MARKED.matcher(link.target());
            String path = link.path();
            int number = mark.find() ? Integer.parseInt(mark.group(1)) : places.size();
            if (isPlaced(link) && number < places.size()) {
                String next = path == null
                        ? rebased(copy.source(), name(link))
                        : isWiki(link) ? wikiName(name(link), path) : address(copy.source(), name(link), path);
                if (next != null) {
                    changes.put(number, next);
                }
            }
        }
        StringBuilder out = new StringBuilder(text);
        changes.descendingMap()
                .forEach((number, next) -> out.replace(
                        places.get(number).start(), places.get(number).end(), next));
        return out.toString();
    }

    private List<Rendered.Link> links(WorkingCopy copy) {
        Page page = copy.page();
        return pages.render(page, move.index().at(page.path())).links();
    }

    /** In order, and apart from each other. Front matter holds no links. */
    private List<Place> places(String text, List<Rendered.Link> links) {
        Set<String> spellings = new TreeSet<>();
        links.stream()
                .filter(this::isPlaced)
                .map(LinkEdits::name)
                .filter(name -> !name.isEmpty())
                .forEach(name -> spellings.addAll(
                        List.of(name, name.replace("&", "&amp;"), name.replaceAll("[()_]", "\\\\$0"))));
        NavigableMap<Integer, Place> places = new TreeMap<>();
        int body = NamedFiles.bodyStart(text);
        for (String spelling : spellings) {
            Pattern.compile(BEFORE + "(" + Pattern.quote(spelling) + ")" + AFTER)
                    .matcher(text)
                    .region(body, text.length())
                    .results()
                    .forEach(found -> places.put(found.start(1), new Place(found.start(1), found.end(1))));
        }
        List<Place> apart = new ArrayList<>();
        for (Place place : places.values()) {
            if (apart.isEmpty() || apart.get(apart.size() - 1).end() <= place.start()) {
                apart.add(place);
            }
        }
        return apart;
    }

    /** Null if the link will still lead to the same place. */
    private @Nullable String address(String referrer, String written, String path) {
        String target = move.sourceAt(path);
        String next = move.sourceAfter(target);
        boolean byFile = FileNames.isMarkdown(written) || written.startsWith("@/");
        String slash = written.endsWith("/") ? "/" : "";
        if (written.startsWith("/") || written.startsWith("@/")) {
            String nextPath = move.pathAfter(path);
            if (byFile) {
                return next.equals(target) ? null : (written.startsWith("@") ? "@/" : "/") + FileNames.forLink(next);
            }
            return nextPath.equals(path) ? null : FileNames.forLink(nextPath) + (nextPath.equals("/") ? "" : slash);
        }
        String folder = FileNames.folder(referrer);
        String nextFolder = FileNames.folder(move.sourceAfter(referrer));
        String relative = FileNames.relative(nextFolder, next);
        boolean moves = !next.equals(target) || !nextFolder.equals(folder);
        if (!moves || (relative.equals(FileNames.relative(folder, target)) && !move.namesMovedFolder(written))) {
            return null;
        }
        if (!byFile && FileNames.isMarkdown(next)) {
            relative = FileNames.isIndex(next)
                    ? FileNames.relative(nextFolder, FileNames.folder(next))
                    : FileNames.stem(relative);
            slash = written.endsWith(".html") && !FileNames.isIndex(next) ? ".html" : slash;
        }
        return (written.startsWith("./") && !relative.startsWith(".") ? "./" : "")
                + FileNames.forLink(relative)
                + slash;
    }

    /** A relative link that finds no page or asset may still lead to a public file or a route. */
    private boolean isPlaced(Rendered.Link link) {
        return link.path() != null
                || (!move.isDone()
                        && !link.external()
                        && !isWiki(link)
                        && !name(link).matches("[/@].*|.*[:{].*"));
    }

    /** For such a link. Null if it need not change. */
    private @Nullable String rebased(String referrer, String written) {
        String nextFolder = FileNames.folder(move.sourceAfter(referrer));
        String target = FileNames.resolve(FileNames.folder(referrer), WebText.decodeLink(written));
        return FileNames.isBelow(move.from(), target)
                        || FileNames.resolve(nextFolder, WebText.decodeLink(written))
                                .equals(target)
                ? null
                : FileNames.forLink(FileNames.relative(nextFolder, target)) + (written.endsWith("/") ? "/" : "");
    }

    /** Null if the name will still find it, as one that is a title or an alias does. */
    private @Nullable String wikiName(String written, String path) {
        String target = move.sourceAt(path);
        String next = move.sourceAfter(target);
        String bare = FileNames.isMarkdown(written) ? FileNames.stem(written) : written;
        String known = asName(target);
        boolean byName = FileNames.name(bare).equalsIgnoreCase(FileNames.name(known));
        if (next.equals(target) && !written.startsWith(".")) {
            return null;
        }
        if (written.contains("/")) {
            return asName(next);
        }
        if (!byName || FileNames.name(asName(next)).equals(FileNames.name(known))) {
            return null;
        }
        String name = FileNames.name(asName(next));
        boolean shared = move.index().pages().stream()
                .anyMatch(page -> FileNames.name(asName(page.source())).equalsIgnoreCase(name));
        return shared ? asName(next) : name;
    }

    private static String asName(String source) {
        return FileNames.isIndex(source) && source.contains("/")
                ? FileNames.folder(source)
                : FileNames.isMarkdown(source) ? FileNames.stem(source) : source;
    }

    private static boolean isWiki(Rendered.Link link) {
        return link.target().startsWith("[[") || link.target().startsWith("![[");
    }

    /** What a link says, without its fragment, query or label. */
    private static String name(Rendered.Link link) {
        return isWiki(link)
                ? link.target()
                        .replaceFirst("^!?\\[\\[", "")
                        .split("#|\\\\?\\||]]$", 2)[0]
                        .strip()
                : link.target().split("[#?]", 2)[0].strip();
    }
}
