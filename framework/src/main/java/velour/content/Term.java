package velour.content;

import org.jspecify.annotations.Nullable;
import velour.content.internal.read.TermName;

/** A tag or a category. Terms that differ only in letter case, or in a space for a hyphen, are equal. */
public final class Term {
    private final String name;
    private final String slug;

    Term(String name) {
        this(TermName.of(name));
    }

    Term(TermName term) {
        this.name = term.name();
        this.slug = term.slug();
    }

    /** As the author wrote it. */
    public String name() {
        return name;
    }

    /** One URL segment, not yet encoded: {@code c}, {@code c#}, {@code green-tea}. */
    public String slug() {
        return slug;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term term && slug.equals(term.slug);
    }

    @Override
    public int hashCode() {
        return slug.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
