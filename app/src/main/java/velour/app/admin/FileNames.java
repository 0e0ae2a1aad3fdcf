package velour.app.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parts of paths in the content folder, which have no slash at either end. The top folder is empty. */
final class FileNames {
    private static final int LONGEST_SLUG = 60;
    private static final Pattern MARKDOWN = Pattern.compile("(?i)\\.(?:md|markdown|mdx)");
    private static final Pattern INDEX = Pattern.compile("(?i)_?index|readme");

    /** A new name is written into links of every kind, so it has nothing that could end one. */
    private static final Pattern AWKWARD = Pattern.compile("[<>\"'`|#?*:%^&=$\\\\\\[\\]{}]");

    private FileNames() {}

    static String folder(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** With its dot, or empty. */
    static String ending(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') + 1 ? path.substring(dot) : "";
    }

    static String stem(String path) {
        return path.substring(0, path.length() - ending(path).length());
    }

    static String child(String folder, String name) {
        return folder.isEmpty() || name.isEmpty() ? folder + name : folder + "/" + name;
    }

    static boolean isBelow(String folder, String path) {
        return folder.isEmpty() || path.startsWith(folder + "/");
    }

    static boolean isMarkdown(String path) {
        return MARKDOWN.matcher(ending(path)).matches();
    }

    static boolean isIndex(String path) {
        return isMarkdown(path) && INDEX.matcher(stem(name(path))).matches();
    }

    /** What a relative path, or one with a leading slash, means in a folder. */
    static String resolve(String folder, String written) {
        List<String> names = new ArrayList<>();
        for (String name : (written.startsWith("/") ? written : folder + "/" + written).split("/", -1)) {
            if (name.equals("..") && !names.isEmpty()) {
                names.remove(names.size() - 1);
            } else if (!name.isEmpty() && !name.equals(".") && !name.equals("..")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    static String relative(String folder, String path) {
        List<String> from = folder.isEmpty() ? List.of() : List.of(folder.split("/", -1));
        List<String> to = path.isEmpty() ? List.of() : List.of(path.split("/", -1));
        int shared = 0;
        while (shared < Math.min(from.size(), to.size()) && from.get(shared).equals(to.get(shared))) {
            shared++;
        }
        List<String> steps = new ArrayList<>(Collections.nCopies(from.size() - shared, ".."));
        steps.addAll(to.subList(shared, to.size()));
        return steps.isEmpty() ? "." : String.join("/", steps);
    }

    /** Letters of any script stay readable. */
    static String forLink(String path) {
        StringBuilder link = new StringBuilder();
        path.codePoints()
                .forEach(c -> link.append(
                        c > 0xA0 || "/~@+".indexOf(c) >= 0 ? Character.toString(c) : encode(Character.toString(c))));
        return link.toString();
    }

    /** The ways in which a text may write a name, in lower case. */
    static Stream<String> spellings(String name) {
        return Stream.of(name, forLink(name), encode(name), name.replace(" ", "%20"))
                .map(form -> form.toLowerCase(Locale.ROOT));
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    static String slug(String words, String fallback) {
        String slug = Normalizer.normalize(words, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("['’]", "")
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-");
        int end = slug.offsetByCodePoints(0, Math.min(LONGEST_SLUG, slug.codePointCount(0, slug.length())));
        slug = slug.substring(0, end).replaceAll("^-|-$", "");
        return slug.isEmpty() ? fallback : slug;
    }

    /** Refuses the names in a new path that are awkward and that the old path did not have. */
    static void requirePlain(String path, String old) {
        List<String> known = List.of(old.split("/", -1));
        for (String name : path.split("/", -1)) {
            if (!known.contains(name) && (AWKWARD.matcher(name).find() || !name.equals(name.strip()))) {
                throw new EditRefusal(
                        422,
                        "The name \"" + name + "\" would be hard to link to. Use letters, digits, spaces and hyphens.");
            }
        }
    }
}
