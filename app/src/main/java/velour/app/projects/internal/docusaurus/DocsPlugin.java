package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.escaped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;

/** Publishes the latest and the current version of one plugin's docs. */
final class DocsPlugin {
    final ContentPlugin plugin;

    private final LocaleBuild build;
    private final Map<DocVersion, Sidebars> sidebars = new LinkedHashMap<>();
    private final Map<String, Doc> latest = new LinkedHashMap<>();

    DocsPlugin(LocaleBuild build, ContentPlugin plugin) {
        this.build = build;
        this.plugin = plugin;
        for (DocVersion version : DocVersion.of(build.project, plugin)) {
            if (version.isArchived()) {
                build.archived.add(version.route());
                build.note(
                        version.folder().replaceFirst("versioned_docs/.*", "versions.json"),
                        1,
                        "an archived version is left out, and links to it lead to the site's url. To keep one, give its folder a docs plugin of its own.");
            } else {
                add(version);
            }
        }
    }

    /** The sidebars of the latest version, by id. */
    Map<String, List<SidebarItem>> sidebars() {
        return sidebars.values().iterator().next().all;
    }

    /** The id of the sidebar that has a doc. */
    Optional<String> sidebarOf(String id) {
        return Optional.ofNullable(sidebars.values().iterator().next().homes.get(id));
    }

    boolean hasDocs() {
        return !latest.isEmpty();
    }

    Optional<Doc> doc(String id) {
        return Optional.ofNullable(latest.get(id));
    }

    /** A section for the version that is not released yet, if there is one. */
    List<Object> unreleased() {
        List<Object> sections = new ArrayList<>();
        sidebars.forEach((version, its) -> {
            if (!version.latest()) {
                sections.add(MenuEntries.section(
                        version.label(),
                        its.all.values().stream()
                                .flatMap(List::stream)
                                .map(SidebarItem::entry)
                                .toList()));
            }
        });
        return sections;
    }

    private void add(DocVersion version) {
        String translations = plugin.translations() + "/" + version.translations();
        boolean numbered =
                !Boolean.FALSE.equals(plugin.options().get("numberPrefixParser").raw());
        ConfigValue written = Sidebars.written(build.project, version);
        // Docusaurus refuses a sidebar that names an excluded doc, so those that it names are public.
        Set<String> named = Sidebars.texts(written);
        List<ContentFile> files = build.files(
                plugin,
                version.folder(),
                translations,
                version.route(),
                file -> named.contains(Doc.of(file, "", numbered).id()));
        Map<String, Doc> docs = version.latest() ? latest : new LinkedHashMap<>();
        TagPages tags = new TagPages(build, plugin, version.folder(), version.route());
        for (ContentFile file : files) {
            Doc doc = Doc.of(file, version.route(), numbered);
            docs.putIfAbsent(doc.id(), doc);
            Map<String, Object> keys = tags.add(file);
            plugin.editUrl(version.folder(), file.name(), build.about(version.name(), "/" + escaped(doc.path())))
                    .ifPresent(url -> keys.put("edit_url", url));
            boolean slash = doc.isIndex() && !file.keys().has("slug");
            build.publish(file, version.folder(), doc.path() + (slash ? "/" : ""), ProjectPaths.name(doc.id()), keys);
        }
        Sidebars its = new Sidebars(
                build,
                version,
                docs,
                new FolderSidebar(build.project, version.folder(), docs.values(), numbered),
                build.words(translations + ".json"));
        its.read(written);
        sidebars.put(version, its);
    }
}
