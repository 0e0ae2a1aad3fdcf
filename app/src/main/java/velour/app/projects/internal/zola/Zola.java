package velour.app.projects.internal.zola;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.folder;
import static velour.app.projects.internal.ProjectPaths.join;
import static velour.app.projects.internal.ProjectPaths.stem;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.sections.LanguageSite;
import velour.app.projects.internal.sections.SectionPages;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A project of Zola: which of its files are served, and where. */
public final class Zola implements SiteFormat {
    private static final Pattern BASE_URL = Pattern.compile("(?m)^\\s*+[\"']?base_url[\"']?\\s*+=");

    @Override
    public String name() {
        return "Zola";
    }

    @Override
    public String marks() {
        return "zola.toml, or config.toml with base_url";
    }

    // Below the first table, the key may be one of a Hugo site's params.
    @Override
    public Optional<String> recognise(Project project) {
        return ProjectPaths.firstFile(project, "zola.toml")
                .or(() -> project.text("config.toml")
                        .filter(text ->
                                BASE_URL.matcher(text.split("(?m)^\\[", 2)[0]).find())
                        .map(any -> "config.toml"));
    }

    @Override
    public void translate(Project project, Translation site) {
        String file = recognise(project).orElseThrow();
        ConfigValue config = new ConfigValue(project.data(file).orElse(null));
        List<String> tags = Stream.concat(
                        Stream.of(config.get("default_language").text("en")),
                        config.get("languages").entries().keySet().stream())
                .distinct()
                .toList();
        List<String> names = project.files("content").stream()
                .filter(kept(config.get("ignored_content"), "content"))
                .toList();
        List<ZolaItem> items = names.stream()
                .filter(name -> name.endsWith(".md"))
                .map(name -> read(project, name, tags))
                .toList();
        Map<String, ZolaLanguage> languages = languages(config, tags, items, site);
        Map<String, String> urls = new HashMap<>();
        Map<String, String> fromAbroad = new HashMap<>();
        for (ZolaLanguage language : languages.values()) {
            boolean usual = language.site().url("/").equals("/");
            for (ZolaItem item : language.sections().items) {
                String path = language.sections().path(item);
                urls.put("@/" + item.source(), language.site().url(path));
                fromAbroad.put(
                        "@/" + item.source(),
                        usual
                                ? language.site().fromAbroad(tags.get(0), path)
                                : language.site().url(path));
                if (item.hasPage()) {
                    site.page(
                            item.file(),
                            item.source(),
                            page -> language.adapt(item, internalLinks(usual ? urls : fromAbroad), page));
                }
                language.sections()
                        .lacks(item)
                        .filter(any -> !item.isDraft())
                        .ifPresent(key -> site.note(
                                item.file(),
                                1,
                                "its section is sorted by " + key
                                        + ", so Zola leaves out a page that has none. To show it, give it one."));
            }
            language.publish();
        }
        List<ZolaLanguage> all = List.copyOf(languages.values());
        addAssets(site, names, all);
        leadOldPaths(all);
        Optional<String> theme = config.get("theme").text().filter(name -> !name.isBlank());
        for (String folder : Stream.concat(
                        Stream.of("static"), theme.stream().map(name -> join("themes", name, "static")))
                .toList()) {
            ProjectPaths.staticFiles(project, folder).stream()
                    .filter(kept(config.get("ignored_static"), folder))
                    .forEach(name -> site.publicFile(join(folder, name), name));
        }
        List<String> listed = languages.keySet().stream()
                .map(tag -> LanguageSite.isTag(tag) ? tag : "und")
                .toList();
        for (ZolaLanguage language : all) {
            Map<String, Object> keys = language.description();
            boolean plain = all.size() == 1 && (listed.contains("en") || project.isFolder("content/" + listed.get(0)));
            if (language.equals(all.get(0)) && !plain) {
                keys.put("languages", listed);
            }
            language.site().describe(keys);
        }
        if (theme.isPresent() || project.isFolder("templates") || project.isFolder("sass")) {
            site.note(
                    file,
                    ProjectPaths.lineOf(project, file, "\ntheme") + (theme.isPresent() ? 1 : 0),
                    "templates and Sass are not run, so a menu that they spell out is lost. Write it as links in _site.yaml; for another look, write a theme.");
        }
        tags.stream()
                .filter(tag -> !languages.containsKey(tag))
                .forEach(tag -> site.note(
                        file,
                        ProjectPaths.lineOf(project, file, "languages." + tag),
                        "the language " + tag + " is not served. Name it by a tag such as fr or pt-BR."));
    }

    private static ZolaItem read(Project project, String source, List<String> tags) {
        String language = tags.stream()
                .filter(tag -> stem(source).endsWith("." + tag))
                .findFirst()
                .orElse("");
        Optional<ConfigValue> keys = SectionPages.keys(project, "content/" + source);
        return new ZolaItem(
                source,
                language.isEmpty() ? source : stem(stem(source)) + ".md",
                language.isEmpty() ? tags.get(0) : language,
                keys.orElse(ConfigValue.NONE),
                keys.isPresent());
    }

    private static Map<String, ZolaLanguage> languages(
            ConfigValue config, List<String> tags, List<ZolaItem> items, Translation site) {
        Set<String> drafts = items.stream()
                .filter(item -> item.isSection() && item.isDraft())
                .map(ZolaItem::place)
                .collect(Collectors.toSet());
        Map<String, ZolaLanguage> languages = new LinkedHashMap<>();
        for (String tag : tags) {
            String folder = languages.isEmpty() ? "" : tag;
            if (folder.isEmpty() || LanguageSite.isTag(tag)) {
                ConfigValue own = config.get("languages", tag).over(folder.isEmpty() ? config : ConfigValue.NONE);
                List<ZolaItem> written = items.stream()
                        .filter(item -> item.language().equals(tag))
                        .toList();
                ZolaSections sections = new ZolaSections(written, new ZolaSlugs(config.get("slugify")), folder, drafts);
                languages.put(tag, new ZolaLanguage(config, own, sections, new LanguageSite(site, folder, folder)));
            }
        }
        return languages;
    }

    /** Zola copies the files beside a section's index, and all below a page's. Each stays there, to be hidden with it. */
    private static void addAssets(Translation site, List<String> names, List<ZolaLanguage> languages) {
        for (ZolaLanguage language : languages) {
            Map<String, ZolaItem> owners = new HashMap<>();
            language.sections().items.stream()
                    .filter(ZolaItem::isIndex)
                    .forEach(item -> owners.put(item.place(), item));
            for (String name :
                    names.stream().filter(name -> !ProjectPaths.isPage(name)).toList()) {
                Stream.concat(Stream.iterate(folder(name), at -> !at.isEmpty(), ProjectPaths::folder), Stream.of(""))
                        .filter(owners::containsKey)
                        .map(owners::get)
                        .filter(owner -> !owner.isSection() || owner.place().equals(folder(name)))
                        .findFirst()
                        .filter(owner -> owner.hasPage()
                                || (owner.isSection() && language.sections().isOpen(owner)))
                        .ifPresent(owner -> {
                            site.asset("content/" + name, name);
                            String path = language.sections().path(owner) + "/"
                                    + name.substring(owner.place().length());
                            language.site().redirect(path, "/" + escaped(name));
                        });
            }
        }
    }

    /** A translation's {@code path} and aliases start at the top of the site, where Velour has the default language. */
    private static void leadOldPaths(List<ZolaLanguage> languages) {
        ZolaLanguage usual = languages.get(0);
        Set<String> own = usual.sections().items.stream()
                .filter(ZolaItem::hasPage)
                .flatMap(item -> ZolaLanguage.aliases(item).stream())
                .collect(Collectors.toSet());
        for (ZolaLanguage language : languages) {
            for (ZolaItem item : language.sections().items.stream()
                    .filter(language.sections()::isOpen)
                    .toList()) {
                if (item.hasPage() || item.redirect().isPresent()) {
                    Stream.concat(item.ownPath().stream(), ZolaLanguage.aliases(item).stream())
                            .filter(path -> !own.contains(path))
                            .forEach(path -> usual.site()
                                    .redirectFromTop(
                                            path,
                                            language.site()
                                                    .url(language.sections().path(item))));
                }
            }
        }
    }

    private static UnaryOperator<String> internalLinks(Map<String, String> urls) {
        return link -> {
            String target = link.split("#", 2)[0];
            return urls.getOrDefault(WebText.decodeLink(target), target) + link.substring(target.length());
        };
    }

    /** Zola compares whole paths on the disk, so a pattern may start anywhere above. */
    private static Predicate<String> kept(ConfigValue ignored, String folder) {
        Globs globs = Globs.fnmatch(ignored.texts());
        return name -> Stream.iterate(name, at -> !at.isEmpty(), ProjectPaths::folder)
                .flatMap(at -> Stream.of(at, ProjectPaths.name(at), "site/" + folder + "/" + at))
                .noneMatch(globs::matches);
    }
}
