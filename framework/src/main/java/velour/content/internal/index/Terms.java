package velour.content.internal.index;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import velour.content.internal.read.Facts;
import velour.content.internal.read.TermName;
import velour.support.internal.Table;

/** The tags, categories and other terms of a view's listed pages. */
public final class Terms {
    private static final char BETWEEN = '\0';

    private final PageTable<PlacedPage> pages;
    private final Map<String, Map<String, TermName>> bySlug = new ConcurrentHashMap<>();

    Terms() {
        this(new PageTable<>(
                Comparator.comparing((PlacedPage page) -> page.facts(), Terms::newestFirst), (page, add) -> {
                    if (page.isListed()) {
                        page.facts()
                                .keys()
                                .terms()
                                .forEach((taxonomy, terms) ->
                                        terms.forEach(term -> add.accept(taxonomy + BETWEEN + term.slug(), page)));
                    }
                }));
    }

    private Terms(PageTable<PlacedPage> pages) {
        this.pages = pages;
    }

    Terms next(Table<PlacedPage> served, Moves moves) {
        return new Terms(pages.next(served, moves));
    }

    /** Sorted by slug. Each is spelt as in the first source that has it. */
    public Map<String, TermName> of(String taxonomy) {
        return bySlug.computeIfAbsent(taxonomy, this::collect);
    }

    /** Newest first. */
    public List<PlacedPage> pages(String taxonomy, String slug) {
        return pages.get(taxonomy + BETWEEN + slug);
    }

    private Map<String, TermName> collect(String taxonomy) {
        Map<String, TermName> found = new TreeMap<>();
        Map<String, Map<String, TermName>> spellings = new HashMap<>();
        String prefix = taxonomy + BETWEEN;
        pages.forEach((key, having) -> {
            if (key.startsWith(prefix)) {
                Facts first = Collections.min(having, PlacedPage.BY_SOURCE).facts();
                String slug = key.substring(prefix.length());
                found.put(
                        slug,
                        Objects.requireNonNull(spellings
                                .computeIfAbsent(first.source(), any -> spelt(first, taxonomy))
                                .get(slug)));
            }
        });
        return found;
    }

    private static Map<String, TermName> spelt(Facts page, String taxonomy) {
        return page.keys().terms().getOrDefault(taxonomy, List.of()).stream()
                .collect(Collectors.toMap(TermName::slug, term -> term));
    }

    private static int newestFirst(Facts a, Facts b) {
        int order = EntryOrder.newestFirst(a.date(), b.date());
        return order != 0 ? order : a.source().compareTo(b.source());
    }
}
