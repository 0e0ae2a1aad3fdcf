package velour.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import velour.content.Page;
import velour.http.HttpException;
import velour.http.Response;
import velour.theme.Theme;

/**
 * A blog's posts by year, at /archive and /archive/2024. They have no route: they answer only when nothing else does,
 * and move under {@link SiteView#SPARE} if the site has anything of its own at one of their paths.
 */
record ArchivePages(Theme theme) {
    private static final String PATH = "/archive";

    /** The first page shows whole years until it has this many posts. */
    private static final int ENOUGH = 100;

    record Year(int number, String url, List<Page> posts) {}

    /** Decoded, with the language, and with the first page first. None unless the site is a blog with posts. */
    static List<String> pathsOf(SiteView site) {
        return !site.look().blog() || site.posts().isEmpty()
                ? List.of()
                : Stream.of(site.prefix() + PATH, site.prefix() + TakenPaths.SPARE + PATH)
                        .map(base -> paths(site, base).toList())
                        .filter(paths -> paths.stream().noneMatch(site.paths()::isAnswered))
                        .findFirst()
                        .orElse(List.of());
    }

    Response page(SiteView site, String path) {
        String base = site.look().archivePaths().stream().findFirst().orElseThrow(() -> new HttpException(404));
        List<Year> years = years(site, base);
        List<Year> shown = new ArrayList<>();
        int posts = 0;
        for (Year year : years) {
            if (path.equals(base) ? posts < ENOUGH : path.equals(year.url())) {
                shown.add(year);
                posts += year.posts().size();
            }
        }
        if (shown.isEmpty()) {
            throw new HttpException(404);
        }
        String title = site.wording().get("archive");
        return PageViews.html(theme.renderBytes(
                "kinds/archive",
                Map.of(
                        "site",
                        site,
                        "title",
                        path.equals(base) ? title : String.valueOf(shown.get(0).number()),
                        "trail",
                        path.equals(base) ? List.of() : List.of(Map.of("title", title, "url", base)),
                        "canonical",
                        site.absolute(path),
                        "years",
                        years,
                        "shown",
                        shown,
                        "total",
                        path.equals(base) ? site.index().posts().size() : posts)));
    }

    private static Stream<String> paths(SiteView site, String base) {
        return Stream.concat(Stream.of(base), years(site, base).stream().map(Year::url));
    }

    private static List<Year> years(SiteView site, String base) {
        Map<Integer, List<Page>> byYear = new TreeMap<>(Comparator.reverseOrder());
        for (Page post : site.index().posts()) {
            byYear.computeIfAbsent(Objects.requireNonNull(post.date()).getYear(), any -> new ArrayList<>())
                    .add(post);
        }
        List<Year> years = new ArrayList<>();
        byYear.forEach((number, posts) -> years.add(new Year(number, base + "/" + number, posts)));
        return years;
    }
}
