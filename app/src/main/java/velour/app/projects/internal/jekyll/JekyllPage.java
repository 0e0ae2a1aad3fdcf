package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.WrittenTime;
import velour.content.format.ProjectPage;

/**
 * Adapts one page.
 *
 * @param place in its collection, if that is put in order; or else 0
 */
record JekyllPage(JekyllConfig config, JekyllFiles files, JekyllDocument document, int place) {
    /** Keys that mean something to Velour, and something else or nothing to Jekyll. */
    private static final List<String> FOREIGN =
            List.of("permalink", "path", "slug", "template", "category", "tag", "taxonomy", "status", "expires");

    void adapt(ProjectPage page) {
        Map<String, @Nullable Object> keys = page.keys();
        new ConfigValue(keys)
                .over(config.defaults(document.path(), document.collection()))
                .entries()
                .forEach((key, value) -> keys.put(key, value.raw()));
        if (!document.isPage() && !Prose.opensWithTitle(page.body())) {
            keys.putIfAbsent("title", titleFromSlug());
        }
        adaptDate(page);
        ConfigValue given = new ConfigValue(new HashMap<>(keys));
        String separator = given.get("excerpt_separator")
                .or(config.all().get("excerpt_separator"))
                .text("");
        if (!separator.isBlank()) {
            page.body(Prose.replace(
                    page.body(), Pattern.compile(Pattern.quote(separator.strip())), any -> "<!--more-->"));
        }
        JekyllLists lists = new JekyllLists(config, files);
        // The home page has a list anyway.
        Optional<JekyllLists.Wanted> list =
                document.isPost() || document.url().equals("/") ? Optional.empty() : lists.wantedBy(given, page.body());
        if (given.get("render_with_liquid").flag(true)) {
            page.body(new LiquidTags(page, this, new LiquidValues(page, this, given)).rewrite());
        }
        if (document.isHtml()) {
            page.body(Kramdown.asOneBlock(page.body()));
        } else {
            Kramdown.rewrite(page, config);
        }
        keys.keySet().removeAll(FOREIGN);
        list.ifPresent(wanted -> wanted.term()
                .ifPresentOrElse(
                        term -> keys.put("list_term", Map.of(wanted.taxonomy(), term)),
                        () -> page.body(page.body() + "\n\n" + lists.terms(wanted.taxonomy()))));
        if (!document.isPage()) {
            keys.putIfAbsent("taxonomies", Map.of(JekyllLists.COLLECTION, List.of(document.collection())));
        } else if (document.url().equals("/")
                && !Prose.opensWithTitle(page.body())
                && !page.body().contains("<h1")) {
            config.all()
                    .get("title")
                    .text()
                    .ifPresent(title -> keys.putIfAbsent("title", Parser.unescapeEntities(title, false)));
        }
        if (document.isPost() && given.get("hidden").flag(false)) {
            keys.putIfAbsent("unlisted", true);
        }
        keys.put("url", escaped(document.url()));
        List<String> old = new ArrayList<>(given.get("redirect_from").texts());
        document.urls().stream().skip(1).map(ProjectPaths::escaped).forEach(old::add);
        Map.of("redirect_from", old, "tags", document.tags(), "categories", document.categories())
                .forEach((key, values) -> keys.compute(key, (any, written) -> values.isEmpty() ? null : values));
        given.get("image", "path").text().ifPresent(image -> keys.put("image", inMediaFolder(image)));
        if (place > 0) {
            keys.put("weight", place);
        }
        page.links(link -> link(inMediaFolder(link)));
    }

    private void adaptDate(ProjectPage page) {
        if (document.isPage() || config.all().get("future").flag(false)) {
            page.showBeforeItsDate();
        }
        ConfigValue written = new ConfigValue(page.keys().get("date"));
        // What cannot be read stays as it is, so that the engine reports it and keeps the page hidden while in doubt.
        boolean readable = written.text()
                .map(text -> WrittenTime.of(text, true).isPresent())
                .orElse(true);
        List<ZonedDateTime> dates = JekyllUrls.dates(config, document);
        if (readable && !dates.isEmpty() && config.zone().isPresent() && !document.isPage()) {
            page.keys().put("date", dates.get(0).toOffsetDateTime().toString());
        }
    }

    private String titleFromSlug() {
        return Stream.of(document.slug().split("-", -1))
                .map(LiquidValues::capitalized)
                .collect(Collectors.joining(" "));
    }

    /** The theme Chirpy lets a post name the folder of its pictures once. */
    private String inMediaFolder(String link) {
        return document.keys()
                .get("media_subpath")
                .or(document.keys().get("img_path"))
                .text()
                .map(folder -> "/" + join(folder, link))
                .filter(path -> files.copies.containsKey(WebText.decodeLink(path.substring(1))))
                .orElse(link);
    }

    /** A browser reads a relative link from the page's URL, while GitHub Pages reads a link to a file from the page's file. */
    private String link(String written) {
        String host = config.all().get("url").text("").replaceFirst("/+$", "");
        boolean ours = !host.isEmpty() && written.startsWith(host + config.base() + "/");
        String link = ours ? written.substring(host.length()) : written;
        String typed = link.split("[?#]", 2)[0];
        if (ProjectPaths.isExternal(link) || typed.isEmpty()) {
            return written;
        }
        String tail = link.substring(typed.length());
        String name = WebText.decodeLink(ProjectPaths.withoutBase(config.base()).apply(typed));
        String path = name.startsWith("/")
                ? join(name)
                : join(ProjectPaths.folder(document.url()), name).replaceFirst("^(\\.\\./?)+", "");
        if (files.servedAt(path).isEmpty() && !files.copies.containsKey(path)) {
            String file = name.startsWith("/") ? path : join(ProjectPaths.folder(document.path()), name);
            // The same host may have other sites.
            if (ours) {
                return written;
            }
            path = files.at(file).map(other -> join(other.url())).orElse(files.copies.containsKey(file) ? file : path);
        }
        return "/" + escaped(path) + (typed.endsWith("/") && !path.isEmpty() ? "/" : "") + tail;
    }
}
