package velour.module;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version in Composer's order: dev, alpha, beta, RC, the release, then patches. Build metadata is ignored. */
final class Version implements Comparable<Version> {
    private static final Pattern FORM = Pattern.compile(
            "v?(\\d{1,18}(?:\\.\\d{1,18}){0,3})"
                    + "(?:[._-]?(stable|beta|b|rc|alpha|a|patch|pl|p)((?:[.-]?\\d{1,18}+){0,8}))?"
                    + "([._-]?dev)?(?:\\+\\S+)?",
            Pattern.CASE_INSENSITIVE);
    private static final long DEV = 0;
    private static final long RELEASE = 4;

    /** Four numbers, the stability, its numbers, and a negative end mark that is lower for "-dev". */
    private final long[] parts;

    /** How many of the four numbers were written. */
    final int length;

    /** Whether a stability was written. */
    final boolean qualified;

    private Version(long[] parts, int length, boolean qualified) {
        this.parts = parts;
        this.length = length;
        this.qualified = qualified;
    }

    /** Throws IllegalArgumentException for anything else than a version. */
    static Version parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new IllegalArgumentException("\"" + text + "\" is not a version such as 1.2.0 or 2.0.0-beta1");
        }
        List<Long> parts = numbers(form.group(1));
        int length = parts.size();
        while (parts.size() < 4) {
            parts.add(0L);
        }
        String stability = form.group(2);
        boolean dev = form.group(4) != null;
        parts.add(stability != null ? rank(stability) : dev ? DEV : RELEASE);
        parts.addAll(numbers(stability == null ? "" : form.group(3)));
        parts.add(dev ? -2L : -1L);
        return new Version(parts.stream().mapToLong(Long::longValue).toArray(), length, stability != null || dev);
    }

    long number(int index) {
        return parts[index];
    }

    /** Where a range that starts here starts: 1.2 takes in its own pre-releases, and 1.2-beta does not. */
    Version floor() {
        return qualified ? this : earliest(Arrays.copyOf(parts, 4));
    }

    /** The first pre-release after all that share this one's first {@code count} numbers. */
    Version next(int count) {
        long[] numbers = Arrays.copyOf(Arrays.copyOf(parts, count), 4);
        numbers[count - 1]++;
        return earliest(numbers);
    }

    @Override
    public int compareTo(Version other) {
        return Arrays.compare(parts, other.parts);
    }

    private static Version earliest(long[] n) {
        return new Version(new long[] {n[0], n[1], n[2], n[3], DEV, -2}, 4, true);
    }

    private static long rank(String stability) {
        return switch (stability.toLowerCase(Locale.ROOT).charAt(0)) {
            case 'a' -> 1;
            case 'b' -> 2;
            case 'r' -> 3;
            case 'p' -> 5;
            default -> RELEASE;
        };
    }

    private static List<Long> numbers(String text) {
        List<Long> numbers = new ArrayList<>();
        for (String digits : text.split("[.-]", -1)) {
            if (!digits.isEmpty()) {
                numbers.add(Long.parseLong(digits));
            }
        }
        return numbers;
    }
}
