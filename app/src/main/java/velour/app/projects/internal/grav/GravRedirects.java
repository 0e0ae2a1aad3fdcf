package velour.app.projects.internal.grav;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.Translation;

/** Gathers the other addresses at which Grav answers: its routes, redirects, lists, feeds and the paths of its media. */
final class GravRedirects {
    private static final Pattern SPECIAL = Pattern.compile("(?<!\\\\)[(\\[*+?|{]");
    private static final Pattern GROUP = Pattern.compile("\\([^()]++\\)");

    private final GravConfig config;

    private final Map<String, String> redirects = new LinkedHashMap<>();

    /** The pages that anyone may see now. */
    private final List<GravFolder> open;

    GravRedirects(GravConfig config, GravFolder top) {
        this.config = config;

        String language = config.mainLanguage();
        this.open = top.all()
                .filter(page -> page.isRoutable(language)
                        && page.isPublished(language)
                        && page.readers(language).isEmpty())
                .toList();
    }

    /** Where a page's {@code redirect} leads. */
    static Optional<String> target(ConfigValue keys) {
        return keys.get("redirect").text().filter(to -> !to.isBlank()).map(GravRedirects::withoutCode);
    }

    void addMedium(GravFolder folder, String name) {
        String source = escaped(join(folder.place(), name));
        add("user/" + join(folder.path, name).substring(config.user().length()), source);
        Stream.of(folder.url(config.mainLanguage()), folder.route(config.mainLanguage()))
                .filter(route -> !join(route).equals(folder.place()))
                .forEach(route -> add(join(route, name), source));
    }

    Map<String, String> all(Project project, Translation site) {
        String language = config.mainLanguage();
        for (GravFolder page : open) {
            target(page.keys()).ifPresent(to -> addInMainLanguage(page.route(language), to));
            if (page.isHome() && target(page.keys()).isEmpty()) {
                add(page.route(language), "/");
            } else if (page.isHome()) {
                target(page.keys()).ifPresent(to -> add("/", to));
            }
            if (page.keys().get("content", "items").isPresent() && !GravPage.isModular(page, language)) {
                addLists(page);
            }
        }
        String file = join(config.user(), "config/site.yaml");
        for (String key : List.of("redirects", "routes")) {
            config.site().get(key).entries().forEach((from, to) -> {
                if (!addRule(from.replaceAll("^\\^|\\$$", ""), withoutCode(to.text("/")))) {
                    site.note(
                            file,
                            ProjectPaths.lineOf(project, file, from),
                            "this pattern stands for no known addresses, so it is not used. List them under redirects in _site.yaml.");
                }
            });
        }
        add("sitemap", "/sitemap.xml");
        return redirects;
    }

    /** A pattern is used for each page that it can lead to. False if there is none. */
    private boolean addRule(String from, String to) {
        if (!SPECIAL.matcher(from).find()) {
            addInMainLanguage(from.replace("\\", ""), to);
            return true;
        }
        Pattern wanted =
                Pattern.compile(Pattern.quote(to).replaceAll("\\$([1-9])(?!.*\\$\\1)", "\\\\E(?<g$1>.+)\\\\Q"));
        List<MatchResult> groups = GROUP.matcher(from).results().toList();
        boolean reversible =
                !SPECIAL.matcher(GROUP.matcher(from).replaceAll("")).find()
                        && IntStream.rangeClosed(1, groups.size()).allMatch(number -> to.contains("$" + number));
        int before = redirects.size();
        for (GravFolder page : reversible ? open : List.<GravFolder>of()) {
            String route = page.route(config.mainLanguage());
            Matcher match = wanted.matcher(route);
            if (match.matches()) {
                StringBuilder old = new StringBuilder(from);
                for (int number = groups.size(); number > 0; number--) {
                    old.replace(
                            groups.get(number - 1).start(),
                            groups.get(number - 1).end(),
                            match.group("g" + number));
                }
                addInMainLanguage(old.toString().replace("\\", ""), escaped(route));
            }
        }
        return redirects.size() > before;
    }

    // Velour's lists have another length, so each later page leads to the start of its list.
    private void addLists(GravFolder list) {
        String language = config.mainLanguage();
        String start = escaped(list.url(language));
        List<GravFolder> items = open.stream()
                .filter(page -> page.path.startsWith(list.path + "/"))
                .toList();
        List<GravFolder> shown = items.isEmpty() ? open : items;
        String limit = list.keys().get("content", "limit").text("");
        int size = limit.matches("[1-9]\\d{0,3}") ? Integer.parseInt(limit) : shown.size();
        Stream.of("rss", "atom").forEach(type -> addInMainLanguage(list.route(language) + "." + type, "/feed.xml"));
        for (String route : List.of(list.route(language), list.url(language))) {
            for (int number = 1; (number - 1) * size < shown.size(); number++) {
                addInMainLanguage(route + "/page:" + number, start);
            }
            for (GravFolder item : shown) {
                Map.of("tag", "tags", "category", "categories")
                        .forEach((theirs, ours) -> item.keys().get("taxonomy", theirs).texts().stream()
                                .filter(name -> !name.contains(","))
                                .forEach(name -> addInMainLanguage(
                                        route + "/" + theirs + ":" + name, ProjectPaths.term(ours, name))));
                item.keys()
                        .get("taxonomy")
                        .entries()
                        .forEach((taxonomy, names) -> names.texts()
                                .forEach(name -> addInMainLanguage(route + "/" + taxonomy + ":" + name, start)));
                config.time(item.keys(), "date")
                        .map(time -> DateTimeFormatter.ofPattern("MMM_uuuu", Locale.ENGLISH)
                                .format(time.local()))
                        .ifPresent(month ->
                                addInMainLanguage(route + "/archives_month:" + month.toLowerCase(Locale.ROOT), start));
            }
        }
    }

    // Grav answers for the default language with its prefix too.
    private void addInMainLanguage(String from, String to) {
        add(from, to);
        add(join(config.mainLanguage(), from), to);
    }

    private void add(String from, String to) {
        redirects.putIfAbsent("/" + escaped(join(from)), to);
    }

    private static String withoutCode(String target) {
        String to = target.replaceFirst("\\[30\\d]$", "");
        return ProjectPaths.isExternal(to) || to.startsWith("/") ? to : "/" + to;
    }
}
