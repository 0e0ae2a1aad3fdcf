package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import velour.app.projects.internal.Script.Unread;

/**
 * The patterns under one key of a script's options, on every way that the script can take.
 *
 * @param doubt a place where more of them may come from
 */
public record Exclusions(List<String> patterns, Optional<Unread> doubt) {
    private static final Pattern CHOICE = Pattern.compile("@?\\(([^()]*)\\)");

    /**
     * Gathers them.
     *
     * @param options from a reading {@link Script#readWithoutGuessing without guesses}
     * @param usual stands for a key that is not set, and for a list that a package gives
     */
    public static Exclusions of(List<ConfigValue> options, String key, List<String> usual) {
        List<String> patterns = new ArrayList<>();
        List<Unread> doubts = new ArrayList<>();
        for (ConfigValue each :
                options.stream().flatMap(one -> Script.possible(one).stream()).toList()) {
            List<ConfigValue> unknown = new ArrayList<>(List.of(each));
            each.entries().forEach((name, value) -> unknown.add(name.startsWith("...") ? value : ConfigValue.NONE));
            for (ConfigValue value : unknown) {
                if (value.raw() instanceof Unread unread && !unread.foreign() && !each.has(key)) {
                    doubts.add(unread);
                }
            }
            for (ConfigValue value : Script.possible(each.get(key))) {
                add(value.or(new ConfigValue(usual)), usual, patterns, doubts);
            }
        }
        return new Exclusions(patterns, doubts.stream().findFirst());
    }

    /** Matches all below a folder that a pattern names, too. */
    public Globs globs() {
        List<String> all = new ArrayList<>();
        for (String pattern : patterns) {
            // A group that is more than a choice stands for anything, which hides too much and never too little.
            String bare = pattern.replaceAll("[!*+?]\\([^()]*\\)", "*")
                    .replaceFirst("^!", "")
                    .replaceFirst("/$", "");
            bare = Prose.replaceEverywhere(
                    bare, CHOICE, choice -> "{" + choice.group(1).replace('|', ',') + "," + choice.group() + "}");
            all.addAll(List.of(bare, bare + "/**"));
        }
        return Globs.paths(all);
    }

    private static void add(ConfigValue value, List<String> usual, List<String> patterns, List<Unread> doubts) {
        for (ConfigValue each : Script.possible(value)) {
            if (each.raw() instanceof List<?>) {
                each.items().forEach(item -> add(item, usual, patterns, doubts));
            } else if (each.raw() instanceof String pattern) {
                patterns.add(pattern);
            } else if (each.raw() instanceof Unread unread && unread.foreign() && !usual.isEmpty()) {
                patterns.addAll(usual);
            } else if (each.raw() instanceof Unread unread) {
                doubts.add(unread);
            }
        }
    }
}
