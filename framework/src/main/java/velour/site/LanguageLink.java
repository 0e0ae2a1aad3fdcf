package velour.site;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.Page;
import velour.content.SiteIndex;

/**
 * One language of a site, with the way to the same place in it.
 *
 * @param name in that language
 * @param url site-relative
 * @param translated whether the same page or folder is there, in that language
 */
record LanguageLink(String tag, String name, String url, boolean current, boolean translated) {
    private static final Set<String> RIGHT_TO_LEFT =
            Set.of("ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi");

    /** With no entry, each leads to its home page. None unless the site has several languages. */
    static List<LanguageLink> of(SiteIndex index, @Nullable Entry entry) {
        if (index.languages().size() < 2) {
            return List.of();
        }
        return index.languages().stream()
                .map(other -> {
                    Optional<? extends Entry> same = counterpart(index, entry, other);
                    String tag = standard(other.language());
                    return new LanguageLink(
                            tag,
                            nameOf(tag),
                            same.map(Entry::url).orElseGet(() -> other.root().url()),
                            other.equals(index),
                            same.filter(found -> !(found instanceof Page page && page.isUntranslated()))
                                    .isPresent());
                })
                .toList();
    }

    /** Empty for the default language, and else such as {@code /fr}. */
    static String prefixOf(SiteIndex index) {
        return index.equals(index.languages().get(0)) ? "" : "/" + index.language();
    }

    static String standard(String tag) {
        return Locale.forLanguageTag(tag.replace('_', '-')).toLanguageTag();
    }

    static String directionOf(String language) {
        int dash = language.indexOf('-');
        return RIGHT_TO_LEFT.contains((dash < 0 ? language : language.substring(0, dash)).toLowerCase(Locale.ROOT))
                ? "rtl"
                : "ltr";
    }

    private static Optional<? extends Entry> counterpart(SiteIndex index, @Nullable Entry entry, SiteIndex other) {
        Page page = entry instanceof Folder folder ? folder.page() : (Page) entry;
        if (page != null || entry == null) {
            return Optional.ofNullable(page).flatMap(other::counterpart);
        }
        String path = (prefixOf(other) + entry.path().substring(prefixOf(index).length())).replaceFirst("/$", "");
        return other.folder(path.isEmpty() ? "/" : path);
    }

    private static String nameOf(String tag) {
        Locale locale = Locale.forLanguageTag(tag);
        String name = locale.getDisplayName(locale);
        return name.isEmpty() ? tag : name.substring(0, 1).toUpperCase(locale) + name.substring(1);
    }
}
