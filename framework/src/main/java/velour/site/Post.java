package velour.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.support.internal.Urls;

/** What a blog shows of a page beside its text, from the keys that other tools use for the same. */
record Post(SiteView site, Page page) {
    private static final int WORDS_A_MINUTE = 220;
    private static final int CHARACTERS_A_MINUTE = 500;

    /** {@code url} is site-relative unless the picture is on another site. */
    record Picture(String url, String alt) {}

    record Author(String name, @Nullable String url) {}

    @Nullable
    Picture cover() {
        Map<String, @Nullable Object> meta = page.meta();
        String alt = text(meta, "cover_alt", "image_alt");
        return Stream.of(meta.get("cover"), page.image(), meta.get("image"), meta.get("featured_image"))
                .map(given -> picture(given, alt))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** From a path, or from a map with one. Null unless the file is there for this reader. */
    @Nullable
    Picture picture(@Nullable Object given, @Nullable String alt) {
        String written = given instanceof String path ? path : text(given, "image", "src", "path", "url");
        if (written == null || written.isBlank()) {
            return null;
        }
        String described = Objects.requireNonNullElse(text(given, "alt"), Objects.requireNonNullElse(alt, ""));
        if (written.startsWith("https://") || written.startsWith("http://") || written.startsWith("//")) {
            return new Picture(written, described);
        }
        return Stream.of(written, "/" + written)
                .map(target -> site.href(target, page))
                .filter(url -> Urls.decode(url).filter(site.paths()::hasFile).isPresent())
                .findFirst()
                .map(url -> new Picture(url, described))
                .orElse(null);
    }

    /** A name that is a key of {@code _data/authors} stands for what is under it. */
    List<Author> authors() {
        Object given = page.meta().containsKey("authors")
                ? page.meta().get("authors")
                : page.meta().get("author");
        List<Author> authors = new ArrayList<>();
        for (Object author : items(given)) {
            Object known = site.data().get("authors") instanceof Map<?, ?> all ? all.get(author.toString()) : null;
            Object about = known != null ? known : author;
            String name = about instanceof Map ? text(about, "name") : about.toString();
            String url = text(about, "url", "link");
            if (name != null && !name.isBlank()) {
                authors.add(new Author(name, url == null ? null : site.href(url, known != null ? null : page)));
            }
        }
        return authors;
    }

    /** At least one. Chinese and Japanese, which have no spaces, go by their characters. */
    static int minutes(String html) {
        int words = 0;
        int characters = 0;
        boolean inTag = false;
        boolean inWord = false;
        for (int i = 0; i < html.length(); i++) {
            char c = html.charAt(i);
            if (c == '<' || c == '>') {
                inTag = c == '<';
            } else if (!inTag) {
                boolean alone = c >= 0x3040 && c <= 0x9fff;
                boolean letter = !alone && c > ' ';
                characters += alone ? 1 : 0;
                words += letter && !inWord ? 1 : 0;
                inWord = letter;
            }
        }
        return (int)
                Math.max(1, Math.round((double) words / WORDS_A_MINUTE + (double) characters / CHARACTERS_A_MINUTE));
    }

    /** A single value is a list of one. */
    static List<Object> items(@Nullable Object given) {
        return (given instanceof List<?> list ? list.stream() : Stream.of(given))
                .filter(Objects::nonNull)
                .map(Object.class::cast)
                .toList();
    }

    /** The first of these keys that has plain text. */
    static @Nullable String text(@Nullable Object map, String... keys) {
        for (String key : keys) {
            Object value = map instanceof Map<?, ?> given ? given.get(key) : null;
            if (value != null
                    && !(value instanceof Map || value instanceof List)
                    && !value.toString().isBlank()) {
                return value.toString();
            }
        }
        return null;
    }
}
