package velour.app.projects.internal.sections;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import velour.app.projects.internal.ProjectPaths;

/**
 * The lists of one taxonomy in one language. Those of tags and categories are Velour's own, and each other term gets a
 * page that lists its pages.
 */
public final class TermLists {
    private final String taxonomy;
    private final String path;

    /** By the path of a term, its name as each page has it. */
    private final Map<String, List<String>> uses = new TreeMap<>();

    public TermLists(String taxonomy, String path) {
        this.taxonomy = key(taxonomy);
        this.path = path;
    }

    /** The name under which Velour keeps the terms of a taxonomy. */
    public static String key(String taxonomy) {
        String name = taxonomy.toLowerCase(Locale.ROOT);
        return name.equals("tag") ? "tags" : name.equals("category") ? "categories" : name;
    }

    public static boolean isBuiltIn(String taxonomy) {
        return List.of("tags", "categories").contains(key(taxonomy));
    }

    /** Counts a page that all may see. The term of a hidden page is to be as hidden as that. */
    public void add(String term, String at) {
        uses.computeIfAbsent(at, any -> new ArrayList<>()).add(term);
    }

    /** The value of {@code list_term} for the term at a path, which may be spelt in several ways. */
    public Map<String, List<String>> listTerm(String at, String unused) {
        return Map.of(
                taxonomy,
                uses.getOrDefault(at, List.of(unused)).stream().distinct().toList());
    }

    /** A link to each term, as Markdown. */
    public String links(LanguageSite site) {
        StringBuilder links = new StringBuilder();
        uses.forEach((at, names) -> links.append("- [%s](<%s>) (%d)\n"
                .formatted(
                        names.get(0).replaceAll("\\p{Punct}", "\\\\$0"),
                        site.url(at).replaceAll("[<>]", "\\\\$0"),
                        names.size())));
        return links.toString();
    }

    /** Makes each of its URLs answer at which the project has no page of its own. */
    public void publish(LanguageSite site, String title, ListOutputs ofTerms, ListOutputs ofPages) {
        uses.forEach((at, names) -> {
            String ours = site.url("/").replaceFirst("/$", "")
                    + ProjectPaths.term(taxonomy, names.get(0).replaceFirst("^#(?=\\p{L})", ""));
            Map<String, Object> keys = Map.of("title", names.get(0), "list_term", listTerm(at, ""));
            site.list(at, answer(site, at, ours, keys, ""), names.size(), ofPages);
        });
        if (uses.isEmpty() && !site.hasPage(path)) {
            site.redirect(path, site.url("/"));
            site.list(path, site.url(path), 0, ofTerms);
        } else {
            site.list(
                    path,
                    answer(site, path, site.url(taxonomy), Map.of("title", title), links(site)),
                    uses.size(),
                    ofTerms);
        }
    }

    private String answer(LanguageSite site, String at, String builtIn, Map<String, Object> keys, String markdown) {
        if (!site.hasPage(at) && isBuiltIn(taxonomy)) {
            site.redirect(at, builtIn);
            return builtIn;
        }
        if (!site.hasPage(at)) {
            Map<String, Object> all = new LinkedHashMap<>(keys);
            all.put("unlisted", true);
            site.generate(ProjectPaths.join(at.replace("/.", "/-"), "_index.md"), at, all, markdown);
        }
        return site.url(at);
    }
}
