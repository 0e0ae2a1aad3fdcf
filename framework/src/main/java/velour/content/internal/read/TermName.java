package velour.content.internal.read;

import java.util.regex.Pattern;
import velour.content.internal.store.SitePaths;

/** A tag or a category as it was written, and the URL segment that its other spellings share. */
public record TermName(String name, String slug) {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Cntrl}/\\\\]+");

    public static TermName of(String name) {
        String slug = SEPARATORS
                .matcher(SitePaths.fold(SitePaths.normal(name.strip())))
                .replaceAll("-");
        return new TermName(name, slug.equals(".") || slug.equals("..") ? "-" + slug : slug);
    }
}
