package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.hugo.ContentFiles.Found;
import velour.app.projects.internal.sections.LanguageSite;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A project of Hugo: which of its files are served, and where. */
public final class Hugo implements SiteFormat {
    @Override
    public String name() {
        return "Hugo";
    }

    @Override
    public String marks() {
        return "hugo.toml, config.toml with baseURL, their YAML and JSON forms, or config/_default/";
    }

    @Override
    public Optional<String> recognise(Project project) {
        return HugoConfig.mark(project);
    }

    @Override
    public void translate(Project project, Translation site) {
        HugoConfig config = HugoConfig.read(project);
        ContentFiles files = new ContentFiles(config, site);
        Map<String, HugoLanguage> languages = new LinkedHashMap<>();
        for (String tag : config.languages()) {
            if (languages.isEmpty() || (!config.isDisabled(tag) && LanguageSite.isTag(tag))) {
                languages.put(tag, new HugoLanguage(new ContentTree(config, tag, files.pages), site));
            }
        }
        for (HugoLanguage language : languages.values()) {
            language.tree.all().forEach(item -> {
                if (item.file != null && item.rendered) {
                    site.page(item.file, item.source, new HugoPage(item, language, languages)::adapt);
                }
            });
            language.publish();
        }
        files.resources.forEach(resource -> addResource(project, site, resource, languages.values()));
        leadOldPaths(List.copyOf(languages.values()));
        Mounts mounts = new Mounts(config);
        List<Mounts.Mounted> statics = mounts.files("static");
        statics.forEach(file -> site.publicFile(file.file(), file.name()));
        mounts.files("data").stream()
                .filter(file -> ProjectPaths.type(file.name()).matches("ya?ml|json|toml|csv"))
                .forEach(file -> site.dataFile(file.file(), "_data/" + file.name()));
        List<String> tags = tags(languages.values(), files);
        languages.values().forEach(language -> language.site.describe(describe(language, tags, statics)));
        HugoNotes.add(config, languages.values(), site);
    }

    /** A resource stays beside its page, so that it is hidden with it. Where the page has moved, a redirect follows. */
    private static void addResource(
            Project project, Translation site, Found resource, Collection<HugoLanguage> languages) {
        Map<HugoLanguage, ContentItem> owners = new LinkedHashMap<>();
        List<HugoLanguage> readers = languages.stream()
                .filter(language ->
                        resource.language().isEmpty() || resource.language().equals(language.tree.language))
                .toList();
        for (HugoLanguage language : readers) {
            owners.put(
                    language,
                    Stream.iterate(ProjectPaths.folder(resource.name()), at -> !at.isEmpty(), ProjectPaths::folder)
                            .flatMap(folder -> language.tree.at(folder).filter(ContentItem::isBundle).stream())
                            .findFirst()
                            .orElse(language.tree.home));
        }
        int nearest = owners.values().stream()
                .mapToInt(owner -> owner.logicalPath().length())
                .max()
                .orElse(0);
        owners.values().removeIf(owner -> owner.logicalPath().length() < nearest);
        boolean mayBeNamed = owners.values().stream().anyMatch(owner -> owner.rendered && owner.file != null);
        owners.values().removeIf(owner -> !publishes(project, owner, resource));
        if (owners.isEmpty()) {
            if (mayBeNamed) {
                site.holdsBack(resource.file()::equals);
            }
            return;
        }
        if (nearest == 0 && ProjectPaths.type(resource.name()).startsWith("htm")) {
            site.publicFile(resource.file(), resource.source());
            return;
        }
        site.asset(resource.file(), resource.source());
        String url = "/" + escaped(resource.source());
        owners.forEach((language, owner) -> {
            String path = join(owner.path, resource.name().substring(nearest));
            language.site.redirect(path, url);
            if (ProjectPaths.name(path).equals("index.html")) {
                language.site.redirect(ProjectPaths.folder(path), url);
            }
        });
    }

    /** Without {@code publishResources}, only what is asked for is published: here, what the page names. */
    private static boolean publishes(Project project, ContentItem owner, Found resource) {
        if (owner.option("publishresources").equals("false")) {
            return owner.rendered
                    && owner.file != null
                    && project.text(owner.file).orElse("").contains(ProjectPaths.name(resource.name()));
        }
        return owner.open || (owner.rendered && owner.file != null);
    }

    /** Adds what Hugo publishes outside a language's folder, and in the folder of the default language. */
    private static void leadOldPaths(List<HugoLanguage> languages) {
        HugoLanguage usual = languages.get(0);
        Set<String> own = usual.tree
                .all()
                .flatMap(item -> usual.aliases(item).stream())
                .map(LanguageSite::path)
                .collect(Collectors.toSet());
        for (HugoLanguage language : languages) {
            for (ContentItem item : language.tree
                    .all()
                    .filter(item -> item.open && item.rendered)
                    .toList()) {
                String url = language.site.url(item.path);
                for (String alias : language.aliases(item)) {
                    if (!language.site.hasPage(LanguageSite.path(alias))) {
                        language.site.redirect(alias, url);
                    }
                    // Older versions leave the language out of an alias that starts with a slash.
                    if (!own.contains(LanguageSite.path(alias))) {
                        usual.site.redirectFromTop(alias, url);
                    }
                }
                if (item.fromTop) {
                    usual.site.redirectFromTop(item.path, url);
                }
            }
            String sitemap = language.tree.settings.get("sitemap", "filename").text("sitemap.xml");
            language.site.redirect(sitemap, "/sitemap.xml");
        }
        if (languages.size() > 1) {
            usual.site.redirectFromTop(usual.tree.language, "/");
            usual.site.redirectFromTop(usual.tree.language + "/sitemap.xml", "/sitemap.xml");
        }
    }

    /** A single language is listed for the theme's words, unless Velour would then take a folder for its own. */
    private static List<String> tags(Collection<HugoLanguage> languages, ContentFiles files) {
        List<String> tags =
                languages.stream().map(language -> language.tree.language).toList();
        if (tags.size() > 1) {
            return Stream.concat(
                            Stream.of(LanguageSite.isTag(tags.get(0)) ? tags.get(0) : "und"),
                            tags.stream().skip(1))
                    .toList();
        }
        ConfigValue settings = languages.iterator().next().tree.settings;
        String tag = tags.get(0).equals("en")
                ? settings.get("locale").or(settings.get("languagecode")).text("en")
                : tags.get(0);
        boolean clashes = files.pages.stream()
                .anyMatch(page -> page.name().regionMatches(true, 0, tag + "/", 0, tag.length() + 1));
        return LanguageSite.isTag(tag) && !tag.matches("(?i)en([-_]us)?") && !clashes ? List.of(tag) : List.of();
    }

    private static Map<String, Object> describe(
            HugoLanguage language, List<String> tags, List<Mounts.Mounted> statics) {
        ConfigValue settings = language.tree.settings;
        Map<String, Object> keys = new LinkedHashMap<>(Map.of("links", language.menu.entries));
        settings.get("title").text().filter(name -> !name.isBlank()).ifPresent(name -> keys.put("name", name));
        settings.get("params", "description")
                .or(settings.get("description"))
                .text()
                .ifPresent(html -> keys.put("description", Jsoup.parse(html).text()));
        settings.get("copyright").text().ifPresent(text -> keys.put("footer", text));
        settings.get("params", "logo")
                .text()
                .filter(logo -> statics.stream().anyMatch(file -> file.name().equals(join(logo))))
                .ifPresent(logo -> keys.put("logo", "/" + escaped(join(logo))));
        if (!tags.isEmpty() && language.site.url("/").equals("/")) {
            keys.put("languages", tags);
        }
        return keys;
    }
}
