package velour.app.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;

/** The pages that any {@link SearchScope} has, with a count of the scopes that have each. Not thread-safe. */
final class KnownPages {
    private final Map<Page, KnownPage> known = new HashMap<>();
    private final BitSet taken = new BitSet();
    private final String usualLanguage;
    private final Consumer<KnownPage> added;
    private final Consumer<KnownPage> gone;
    private int[] holders = new int[0];

    /** The listeners hear of a page when the first scope takes it, and when the last lets it go. */
    KnownPages(String usualLanguage, Consumer<KnownPage> added, Consumer<KnownPage> gone) {
        this.usualLanguage = usualLanguage;
        this.added = added;
        this.gone = gone;
    }

    /** For the language that a page's text is in. */
    static Stemmer stemmerFor(Page page, SiteIndex index, String usualLanguage) {
        String listed = (page.isUntranslated() ? index.at("/") : index).language();
        return Stemmer.of(Objects.requireNonNullElse(page.language(), listed.isEmpty() ? usualLanguage : listed));
    }

    KnownPage hold(Page shown, SiteIndex index, PageService owner) {
        Page page = !shown.isUntranslated()
                ? shown
                : index.at("/")
                        .counterpart(shown)
                        .filter(original -> original.source().equals(shown.source()))
                        .orElse(shown);
        KnownPage one = known.get(page);
        if (one == null) {
            Stemmer stemmer = stemmerFor(shown, index, usualLanguage);
            one = new KnownPage(
                    taken.nextClearBit(0),
                    page,
                    owner,
                    new KnownPage.Group(stemmer, !page.readers().isEmpty()));
            taken.set(one.number());
            holders = one.number() < holders.length ? holders : Arrays.copyOf(holders, 2 * one.number() + 16);
            known.put(page, one);
            added.accept(one);
        }
        holders[one.number()]++;
        return one;
    }

    void release(KnownPage page) {
        if (--holders[page.number()] == 0) {
            known.remove(page.page());
            taken.clear(page.number());
            gone.accept(page);
        }
    }

    Collection<KnownPage> all() {
        return known.values();
    }
}
