package velour.module;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A set of versions, written as for Composer. */
final class Constraint {
    private static final Pattern ANY = Pattern.compile("v?[xX*](\\.[xX*]){0,3}");
    private static final Pattern WILDCARD = Pattern.compile("(v?\\d+(?:\\.\\d+){0,2})(?:\\.[xX*]){1,3}");
    private static final Pattern TERM =
            Pattern.compile("(<>|!=|>=?|<=?|==?|[~^]|)([^@]*)(?:@((?i)stable|rc|beta|alpha|dev))?");

    private final List<List<Predicate<Version>>> alternatives = new ArrayList<>();

    private Constraint() {}

    /** Throws IllegalArgumentException for a malformed one. */
    static Constraint parse(String text) {
        Constraint constraint = new Constraint();
        try {
            for (String alternative : text.replaceAll("\\s+", " ").split("\\|\\|?", -1)) {
                String[] terms =
                        alternative.strip().replaceAll("([<>=]) ", "$1").split(" ?, ?| ", -1);
                List<Predicate<Version>> all = new ArrayList<>();
                int i = 0;
                while (i < terms.length) {
                    boolean range = i + 2 < terms.length && terms[i + 1].equals("-");
                    all.add(range ? between(Version.parse(terms[i]), Version.parse(terms[i + 2])) : term(terms[i]));
                    i += range ? 3 : 1;
                }
                constraint.alternatives.add(all);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a constraint such as ^1.2, ~1.2.3, 1.* or >=1.0 <2.0", e);
        }
        return constraint;
    }

    boolean allows(String version) {
        Version parsed = Version.parse(version);
        return alternatives.stream().anyMatch(all -> all.stream().allMatch(term -> term.test(parsed)));
    }

    private static Predicate<Version> term(String text) {
        Matcher term = TERM.matcher(text);
        if (!term.matches()) {
            throw new IllegalArgumentException();
        }
        String operator = term.group(1);
        String operand = term.group(2);
        String flag = term.group(3);
        if (operator.isEmpty() && (ANY.matcher(operand).matches() || (operand.isEmpty() && flag != null))) {
            return version -> true;
        }
        Matcher wildcard = WILDCARD.matcher(operand);
        if (operator.isEmpty() && wildcard.matches()) {
            Version stem = Version.parse(wildcard.group(1));
            return within(stem, stem.length);
        }
        Version written = Version.parse(operand);
        boolean flagged = flag != null && !flag.equalsIgnoreCase("stable") && !written.qualified;
        Version bound = flagged ? Version.parse(operand + "-" + flag) : written;
        return switch (operator) {
            case "~" -> within(written, Math.max(1, written.length - 1));
            case "^" -> within(written, significant(written));
            case ">=" -> version -> version.compareTo(bound.floor()) >= 0;
            case "<" -> version -> version.compareTo(bound.floor()) < 0;
            case ">" -> version -> version.compareTo(bound) > 0;
            case "<=" -> version -> version.compareTo(bound) <= 0;
            case "!=", "<>" -> version -> version.compareTo(bound) != 0;
            default -> version -> version.compareTo(written) == 0;
        };
    }

    /** A caret holds the numbers up to the first that is not zero. */
    private static int significant(Version version) {
        int count = 1;
        while (count < Math.min(3, version.length) && version.number(count - 1) == 0) {
            count++;
        }
        return count;
    }

    private static Predicate<Version> within(Version low, int fixed) {
        return version -> version.compareTo(low.floor()) >= 0 && version.compareTo(low.next(fixed)) < 0;
    }

    /** A partial upper end is a wildcard: {@code 1.0 - 2.1} takes in 2.1.9. */
    private static Predicate<Version> between(Version low, Version high) {
        boolean exact = high.length >= 3 || high.qualified;
        return version -> version.compareTo(low.floor()) >= 0
                && (exact ? version.compareTo(high) <= 0 : version.compareTo(high.next(high.length)) < 0);
    }
}
