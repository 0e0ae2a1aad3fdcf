package velour.app.projects.internal.obsidian;

import static velour.app.projects.internal.ProjectPaths.escaped;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A vault of Obsidian: its notes, at the addresses and in the order of Obsidian Publish. */
public final class Obsidian implements SiteFormat {
    static final String APP = ".obsidian/app.json";

    @Override
    public String name() {
        return "Obsidian";
    }

    @Override
    public String marks() {
        return ".obsidian/";
    }

    @Override
    public Optional<String> recognise(Project project) {
        return Optional.of(".obsidian").filter(project::isFolder);
    }

    @Override
    public void translate(Project project, Translation site) {
        Vault vault = new Vault(project);
        boolean breaks = !Vault.settings(project, APP).get("strictLineBreaks").flag(false);
        String home = home(project, vault);
        Stream.concat(vault.notes.keySet().stream(), vault.drafts.stream())
                .forEach(file -> site.page(
                        file,
                        file,
                        new VaultNote(vault, file.equals(home), breaks, vault.drafts.contains(file))::adapt));
        vault.attachments.forEach(file -> site.asset(file, file));
        site.holdsBack(vault.unnamed::contains);
        ProjectPaths.firstFile(project, "favicon.ico").ifPresent(icon -> site.publicFile(icon, icon));
        site.siteFile("_site.yaml", Map.of("name", project.name()));
        site.siteFile("_folder.yaml", Map.of("menu", menu("", vault.notes.keySet(), home)));
        vault.remarks.forEach((file, remark) -> site.note(file, 1, remark));
        for (String file : List.of("publish.css", "publish.js")) {
            if (project.isFile(file)) {
                site.note(file, 1, file + " is not used. Put what you need of it in a theme.");
            }
        }
    }

    /** Publish keeps that choice on its server, so the vault's own hints are taken. Empty if there is none. */
    private static String home(Project project, Vault vault) {
        ConfigValue plugin = Vault.settings(project, ".obsidian/plugins/homepage/data.json");
        String chosen = plugin.get("homepages", "Main Homepage", "value")
                .or(plugin.get("defaultNote"))
                .text("");
        Stream<String> marked = vault.notes.entrySet().stream()
                .filter(note -> note.getValue().get("permalink").text("").equals("/")
                        || note.getValue().get("dg-home").flag(false))
                .map(Map.Entry::getKey);
        Stream<String> named = Stream.of(
                        chosen, "index", "Home", "Welcome", "Start here", "Introduction", project.name(), "README")
                .flatMap(name -> vault.notes.keySet().stream().filter(file -> file.equalsIgnoreCase(name + ".md")));
        return Stream.concat(marked, named).findFirst().orElse("");
    }

    /** As in the file explorer: folders and then notes, by name. The home page comes first. */
    private static List<Object> menu(String folder, Collection<String> files, String home) {
        Map<String, List<String>> folders = new TreeMap<>(MenuEntries.BY_NAME);
        List<String> notes = new ArrayList<>();
        for (String file : files) {
            int slash = file.indexOf('/', folder.length());
            (slash < 0
                            ? notes
                            : folders.computeIfAbsent(file.substring(folder.length(), slash), any -> new ArrayList<>()))
                    .add(file);
        }
        List<Object> menu = new ArrayList<>();
        if (notes.remove(home)) {
            menu.add(escaped(home));
        }
        folders.forEach((name, below) -> menu.add(MenuEntries.section(name, menu(folder + name + "/", below, home))));
        notes.stream()
                .sorted(Comparator.comparing(ProjectPaths::stem, MenuEntries.BY_NAME))
                .forEach(file -> menu.add(escaped(file)));
        return menu;
    }
}
