package velour.content;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A tag or a category. Terms that differ only in letter case, or in a space for a hyphen, are equal. */
public final class Term {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Cntrl}/\\\\]+");

    private final String name;
    private final String slug;

    Term(String name) {
        this.name = name;
        this.slug = slugOf(name);
    }

    static String slugOf(String name) {
        String slug = SEPARATORS
                .matcher(SitePaths.fold(SitePaths.normal(name.strip())))
                .replaceAll("-");
        return slug.equals(".") || slug.equals("..") ? "-" + slug : slug;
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
