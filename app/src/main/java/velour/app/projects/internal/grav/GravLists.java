package velour.app.projects.internal.grav;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.sections.TermLists;

/** Makes a page list what its collection takes from elsewhere: the pages below another page, or those with a term. */
record GravLists(GravLinks links) {
    /** The taxonomy in which each page has the place of the folder above it. */
    private static final String PARENT = "parent";

    void adapt(Map<String, @Nullable Object> keys, GravFolder folder, String language) {
        if (folder.parent != null && !folder.parent.place().isEmpty()) {
            keys.putIfAbsent("taxonomies", Map.of(PARENT, List.of(folder.parent.place())));
        }
        Map<String, List<String>> wanted = new LinkedHashMap<>();
        for (ConfigValue item : folder.keys(language).get("content", "items").items()) {
            item.entries().forEach((written, value) -> {
                String source = written.replace("@", "");
                if (source.matches("page(\\.children|\\.descendants)?")) {
                    links.at(folder, value.text("")).stream()
                            .flatMap(top -> source.endsWith("descendants") ? top.all() : Stream.of(top))
                            .forEach(above -> add(wanted, PARENT, List.of(above.place())));
                } else if (source.startsWith("taxonomy.")) {
                    add(wanted, source.substring("taxonomy.".length()), value.texts());
                } else if (source.equals("taxonomy")) {
                    value.entries().forEach((taxonomy, terms) -> add(wanted, taxonomy, terms.texts()));
                }
            });
        }
        if (!wanted.isEmpty()) {
            keys.putIfAbsent("list_term", wanted);
        }
    }

    private static void add(Map<String, List<String>> wanted, String taxonomy, List<String> terms) {
        wanted.computeIfAbsent(TermLists.key(taxonomy), any -> new ArrayList<>())
                .addAll(terms);
    }
}
