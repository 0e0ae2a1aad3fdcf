package velour.config;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;
import velour.support.internal.Hints;

/** Finds everything that is wrong with a site's settings, in one pass. */
final class Validation {
    private final ConfigLayers sources;
    private final Map<String, Setting> definitions;
    private final Set<String> replaceable;
    private final Set<String> allKeys;
    // A set, because one broken file is met again for each of its keys.
    private final Set<String> problems = new LinkedHashSet<>();

    Validation(ConfigLayers sources) {
        this.sources = sources;
        this.definitions = sources.definitions();
        this.replaceable = sources.replaceable().keySet();
        this.allKeys = new LinkedHashSet<>(definitions.keySet());
        allKeys.addAll(replaceable);
    }

    static String unset(Setting setting) {
        String group = ConfigLayers.groupOf(setting.key);
        return "%s is not set. %s Set %s in .env, or put it in config/%s.yaml."
                .formatted(setting.key, setting.description, Variables.nameOf(setting.key), group);
    }

    List<String> problems() {
        definitions.values().forEach(setting -> attempt(() -> checkValue(setting)));
        attempt(() -> {
            for (String folder : sources.folders()) {
                for (String group : sources.files.groups(folder)) {
                    attempt(() -> sources.files.group(folder, group).forEach(this::checkKey));
                }
            }
        });
        warnOfMisspeltVariables();
        return new ArrayList<>(problems);
    }

    private void checkValue(Setting setting) {
        Value value = sources.find(setting.key);
        Object content = value == null ? null : value.content();
        if (value != null && content != null) {
            String problem = setting.problemWith(content);
            if (problem != null) {
                problems.add(sources.complaint(setting.key, value, problem));
            }
        } else if (setting.required) {
            problems.add(unset(setting));
        }
    }

    // A file of a group that nobody defines is free-form: it may belong to a module that is switched off.
    private void checkKey(String key, Value value) {
        attempt(() -> sources.find(key));
        if (replaceable.stream().anyMatch(defined -> (key + ".").startsWith(defined + "."))) {
            return;
        }
        String group = ConfigLayers.groupOf(key) + ".";
        boolean claimed = false;
        for (String defined : definitions.keySet()) {
            if ((key + ".").startsWith(defined + ".") || (value.content() == null && defined.startsWith(key + "."))) {
                return;
            }
            claimed |= defined.startsWith(group);
        }
        String hint = Hints.didYouMean(key, allKeys);
        String unwrapped = key.substring(group.length());
        if (definitions.containsKey(unwrapped)) {
            problems.add("%s: this reads as %s. The file's name is the first word of each key, so write %s in %s.yaml."
                    .formatted(
                            value.origin(),
                            key,
                            unwrapped.replaceFirst("^[^.]*\\.", ""),
                            ConfigLayers.groupOf(unwrapped)));
        } else if (claimed) {
            problems.add(value.origin() + ": there is no setting " + key + "."
                    + (hint.isEmpty() ? " Remove it; config:list shows all settings." : hint));
        } else if (allKeys.stream().anyMatch(defined -> Hints.distance(key, defined, 1) <= 1)) {
            warn(value.origin() + ": there is no setting " + key + "." + hint);
        }
    }

    // Only a warning, because .env also holds variables for @Param and for other programs.
    private void warnOfMisspeltVariables() {
        List<String> known = allKeys.stream().map(Variables::nameOf).toList();
        sources.variables.inFile().forEach((name, value) -> {
            if (!known.contains(name)) {
                Hints.nearest(name, known)
                        .filter(near -> near.equalsIgnoreCase(name) || Hints.distance(name, near, 1) <= 1)
                        .ifPresent(near -> warn(value.origin() + " is not a setting. Did you mean " + near + "?"));
            }
        });
    }

    private static void warn(String message) {
        LoggerFactory.getLogger(Config.class).warn("{}", message);
    }

    private void attempt(Runnable check) {
        try {
            check.run();
        } catch (VelourException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }
}
