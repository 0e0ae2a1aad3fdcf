package velour.theme;

import java.io.IOException;
import java.io.StringReader;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.unbescape.json.JsonEscape;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.Text;

/**
 * A theme's words in one language, from the files {@code words/LANGUAGE.properties}. Plain text, and immutable. What the
 * language lacks is given in English.
 */
public final class Words {
    private static final String OTHER = "other";
    private static final Pattern FORM = Pattern.compile("(.+)\\.(none|zero|one|two|few|many|other)");

    /** Its texts by plural form, which follow the rules of the language that it was written in. */
    private record Word(String language, Map<String, String> forms) {}

    private final Map<String, Word> words = new TreeMap<>();
    private final Map<String, Word> builtInEnglish = new HashMap<>();
    private final Map<String, String> plain;

    Words(ThemeFiles files, String tag) {
        Set<String> names = new LinkedHashSet<>(List.of("en"));
        String language = Locale.forLanguageTag(tag.replace('_', '-')).toLanguageTag();
        for (int dash = language.indexOf('-'); dash > 0; dash = language.indexOf('-', dash + 1)) {
            names.add(language.substring(0, dash));
        }
        names.add(language);
        for (String name : names) {
            files.layers("words/" + name + ".properties").forEach(file -> read(file, name.split("-", 2)[0], words));
        }
        ThemeFiles.packed("words/en.properties").ifPresent(file -> read(file, "en", builtInEnglish));
        Map<String, String> texts = new HashMap<>();
        words.forEach((key, word) -> texts.put(key, word.forms().getOrDefault(OTHER, "")));
        this.plain = Collections.unmodifiableMap(texts);
    }

    /**
     * The text for a key, with the values in place of {0}, {1} and so on. A first value that is a number picks the
     * plural form.
     *
     * @throws VelourException if no file has the key
     */
    public String get(String key, Object... values) {
        Word word = words.get(key);
        if (word == null) {
            throw new VelourException("The theme has no word \"" + key + "\"." + Hints.didYouMean(key, words.keySet())
                    + " Add it to words/en.properties.");
        }
        String text = word.forms().getOrDefault(OTHER, "");
        if (values.length > 0 && values[0] instanceof Number number && number.doubleValue() % 1 == 0) {
            long count = Math.abs(number.longValue());
            text = word.forms().getOrDefault(Plurals.formOf(word.language(), count), text);
            text = count == 0 ? word.forms().getOrDefault("none", text) : text;
        }
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (int at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at + 1)) {
            int place = text.startsWith("}", at + 2) ? text.charAt(at + 1) - '0' : -1;
            if (place >= 0 && place < values.length) {
                out.append(text, done, at).append(values[place]);
                done = at + 3;
            }
        }
        return done == 0 ? text : out.append(text, done, text.length()).toString();
    }

    /** Each key's text, in its general form and with no values put in. */
    public Map<String, String> all() {
        return plain;
    }

    /**
     * For a script, a JSON object of the words whose keys start with a prefix and an underscore, without those. Each is
     * a text, or an object of its plural forms: {@code none} and the categories of {@code Intl.PluralRules}, always with
     * {@code other}. No values are put in, and nothing is escaped for HTML.
     */
    public String json(String prefix) {
        return jsonWithout(Map.of(), prefix);
    }

    /** Like {@link #json}, less the words that read as in the built-in English: for a script that has those itself. */
    public String changedJson(String prefix) {
        return jsonWithout(builtInEnglish, prefix);
    }

    private String jsonWithout(Map<String, Word> given, String prefix) {
        StringJoiner all = new StringJoiner(",", "{", "}");
        words.forEach((key, word) -> {
            Word known = given.get(key);
            if (key.startsWith(prefix + "_") && (known == null || !known.forms().equals(word.forms()))) {
                StringJoiner forms = new StringJoiner(",", "{", "}");
                word.forms().forEach((form, text) -> forms.add(quoted(form) + ":" + quoted(text)));
                boolean one = word.forms().keySet().equals(Set.of(OTHER));
                all.add(quoted(key.substring(prefix.length() + 1)) + ":" + (one ? quoted(get(key)) : forms));
            }
        });
        return all.toString();
    }

    private static String quoted(String text) {
        return "\"" + JsonEscape.escapeJsonMinimal(text) + "\"";
    }

    // A file that cannot be read is passed over, since the error page needs words too.
    private static void read(ThemeFiles.Found file, String language, Map<String, Word> words) {
        Properties given = new Properties();
        try {
            given.load(new StringReader(Text.read(file.bytes(), file.toString())));
        } catch (IOException | IllegalArgumentException | VelourException e) {
            LoggerFactory.getLogger(Theme.class).error("The words in {} are not used: {}", file, e.getMessage());
            return;
        }
        for (String name : new TreeSet<>(given.stringPropertyNames())) {
            Matcher form = FORM.matcher(name);
            boolean plural = form.matches();
            String key = plural ? form.group(1) : name;
            Word before = words.get(key);
            Map<String, String> forms = new TreeMap<>(
                    plural && before != null && before.language().equals(language) ? before.forms() : Map.of());
            String text = given.getProperty(name).strip();
            forms.put(plural ? form.group(2) : OTHER, text);
            forms.putIfAbsent(OTHER, text);
            words.put(key, new Word(language, forms));
        }
    }
}
