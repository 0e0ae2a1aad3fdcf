package velour.content.internal.read;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;

/** The languages of a site, the default first, and how a file's name says which it is in. Most sites list none. */
public record Languages(List<String> tags) {
    public static final Languages NONE = new Languages(List.of());

    private static final Pattern TAG = Pattern.compile("[a-z]{2}(?:[-_][a-z0-9]{2,8})*+");
    private static final Set<String> KNOWN = Set.of(Locale.getISOLanguages());

    /**
     * A file's name, taken apart.
     *
     * @param language empty for the default
     * @param tag of that language; empty if the site lists none
     * @param neutral the name without its language, which a file shares with its translations
     */
    public record FileName(String language, String tag, String neutral) {}

    /** Reads {@code fr/guide.md} and {@code guide.fr.md}. */
    public FileName split(String source) {
        for (String tag : tags) {
            String language = tag.equals(tags.get(0)) ? "" : tag;
            String stem = SourceNames.stem(source);
            if (source.regionMatches(true, 0, tag + "/", 0, tag.length() + 1)) {
                return new FileName(language, tag, source.substring(tag.length() + 1));
            }
            if (SourceNames.type(stem).equalsIgnoreCase(tag)) {
                return new FileName(language, tag, SourceNames.stem(stem) + source.substring(stem.length()));
            }
        }
        return new FileName("", tagOf(""), source);
    }

    /** How a name in the default language would be read if the language that it seems to name were listed; or null. */
    @Nullable
    FileName ifListed(String source) {
        String first = source.substring(0, Math.max(0, source.indexOf('/')));
        for (String tag : List.of(first, SourceNames.type(SourceNames.stem(source)))) {
            String folded = SitePaths.fold(tag);
            if (TAG.matcher(folded).matches()
                    && KNOWN.contains(folded.substring(0, 2))
                    && tags.stream().noneMatch(folded::equalsIgnoreCase)) {
                return new FileName(
                        folded,
                        folded,
                        new Languages(List.of(tag)).split(source).neutral());
            }
        }
        return null;
    }

    /** The empty name for the default, and then the others' tags. */
    public List<String> keys() {
        return Stream.concat(Stream.of(""), tags.stream().skip(1)).toList();
    }

    /** The tag for one of the {@link #keys}; empty if the site lists no languages. */
    public String tagOf(String key) {
        return key.isEmpty() && !tags.isEmpty() ? tags.get(0) : key;
    }
}
