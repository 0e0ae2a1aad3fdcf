package velour.app.accounts;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import velour.app.internal.Sha256;

/** What a name and a role may be. */
final class AccountRules {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._:@+-]{0,63}");
    private static final int MOST_ROLES = 50;

    private AccountRules() {}

    static String name(String given) {
        String name = Normalizer.normalize(given.strip(), Normalizer.Form.NFC);
        if (!WORD.matcher(name).matches()) {
            throw new AccountRefusal("A name is up to 64 letters, digits and . _ : @ + - with no spaces, and starts "
                    + "with a letter or a digit. Try one like writer or writer@example.org.");
        }
        return name;
    }

    /** The key of an account. Names that differ only in case or in Unicode form have the same. */
    static String id(String name) {
        // No name is longer, and normalising can multiply a text's size.
        String start = name.strip().substring(0, Math.min(name.strip().length(), 512));
        return Sha256.of(Normalizer.normalize(start, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
    }

    /** Reads roles that commas or spaces separate. */
    static Set<String> roles(String given) {
        List<String> words = Pattern.compile("[,\\s]+")
                .splitAsStream(given.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .limit(MOST_ROLES + 1)
                .toList();
        if (words.size() > MOST_ROLES) {
            throw new AccountRefusal("An account can have up to " + MOST_ROLES + " roles. Leave some out.");
        }
        for (String role : words) {
            if (!WORD.matcher(role).matches()) {
                throw new AccountRefusal(
                        "\"" + role.substring(0, Math.min(role.length(), 70))
                                + "\" cannot be a role. Use a word of up to 64 letters, digits and . _ : @ + -, such as staff.");
            }
            if (role.equals("everyone") || role.equals("signed-in")) {
                throw new AccountRefusal("Every account counts as \"" + role + "\" already. Leave that role out.");
            }
        }
        return new TreeSet<>(words);
    }
}
