package velour.content.internal.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;

/**
 * Where a page wants to be.
 *
 * @param fallback where it goes if another page wants the same path: a post keeps its date, a README its name
 * @param rank of two pages that want one path, the lower gets it
 * @param name the title of last resort
 * @param day the date in the file's name or in its URL
 * @param impossibleDay what stands in the name for a date, if there is no such day
 */
public record Address(
        String path,
        @Nullable String fallback,
        int rank,
        String name,
        String sortKey,
        @Nullable LocalDate day,
        @Nullable String impossibleDay) {
    public static final String HOME = "Home";
    private static final Pattern DATED_NAME =
            Pattern.compile("(?s)(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:T[\\d:]{8}(?:Z|[+-][\\d:]{5}))?[-_ ]+([^-_ .].*)");
    private static final Pattern DATED_URL = Pattern.compile("/(\\d{4})/(\\d\\d?)/(\\d\\d?)/");

    /** The base is empty, or the path that all pages are under. */
    static Address of(String source, PageKeys keys, String base) {
        String file = SourceNames.stem(SourceNames.sitePath(source));
        String fileName = SourceNames.name(file);
        boolean index = SourceNames.isIndex(fileName);
        String natural = index ? SitePaths.parent(file) : file;
        String fullName = SourceNames.name(natural);
        Matcher dated =
                !fullName.isEmpty() && Character.isDigit(fullName.charAt(0)) ? DATED_NAME.matcher(fullName) : null;
        LocalDate day = dated != null && dated.matches() ? day(dated) : null;
        // Not for a month that does not exist either: such a name is more likely a serial number.
        String impossibleDay = day == null && dated != null && dated.matches() && Integer.parseInt(dated.group(2)) <= 12
                ? fullName.substring(0, dated.end(3))
                : null;
        String name = dated != null && day != null ? dated.group(4) : fullName;

        String path = chosen(keys, natural);
        String fallback = null;
        int rank = 0;
        if (path == null) {
            boolean readme = fileName.equalsIgnoreCase("README");
            path = day == null ? natural : SitePaths.child(SitePaths.parent(natural), name);
            fallback = readme ? SitePaths.under(base, file) : day != null ? SitePaths.under(base, natural) : null;
            rank = !index ? 3 : readme ? 4 : fileName.startsWith("_") ? 2 : 1;
        }
        if (day == null && (path.contains("/19") || path.contains("/2"))) {
            Matcher folders = DATED_URL.matcher(path + "/");
            day = folders.find() ? day(folders) : null;
        }
        return new Address(
                SitePaths.under(base, path),
                fallback,
                rank,
                name.isEmpty() ? HOME : name,
                SitePaths.sortKey(name),
                day,
                impossibleDay);
    }

    /** The same address in a language other than the default. A URL that names the language already is kept. */
    Address under(String prefix) {
        return new Address(
                SitePaths.isUnder(prefix, path) ? path : SitePaths.under(prefix, path),
                fallback == null ? null : SitePaths.under(prefix, fallback),
                rank,
                name,
                sortKey,
                day,
                impossibleDay);
    }

    /** The site path that an author means by a URL in front matter. */
    public static String written(String url) {
        String path = SitePaths.clean(PlainText.squeeze(SitePaths.decode(url)));
        return SourceNames.type(path).startsWith("htm") ? SitePaths.bare(path) : path;
    }

    private static @Nullable String chosen(PageKeys keys, String natural) {
        String slug = keys.slug();
        if (keys.url() != null) {
            return written(keys.url());
        }
        if (slug == null || (natural.equals("/") && !slug.startsWith("/"))) {
            return null;
        }
        return slug.startsWith("/") ? written(slug) : SitePaths.clean(SitePaths.parent(natural) + written(slug));
    }

    private static @Nullable LocalDate day(Matcher parts) {
        try {
            return LocalDate.of(
                    Integer.parseInt(parts.group(1)),
                    Integer.parseInt(parts.group(2)),
                    Integer.parseInt(parts.group(3)));
        } catch (DateTimeException notDate) {
            return null;
        }
    }
}
