package velour.content.internal.index;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.Facts;

/**
 * The private pages of the default language. A translation has front matter of its own, so it is easily left public
 * when its original is made private. Such a one is withheld. Not thread-safe.
 */
final class PrivateOriginals {
    private final Map<String, Set<String>> sourcesByKey = new HashMap<>();

    /** Whether this is a public translation of one of them. */
    boolean withhold(Facts facts) {
        return !facts.name().language().isEmpty()
                && facts.keys().readers().isEmpty()
                && sourcesByKey.containsKey(facts.translationKey());
    }

    /** Takes in the updates, and adds to them one for each translation that they withhold or release. */
    List<Indexer.Update> follow(List<Indexer.Update> updates, Catalog catalog) {
        Set<String> touched = new HashSet<>();
        Set<String> updated = new HashSet<>();
        for (Indexer.Update update : updates) {
            Optional.ofNullable(update.before()).filter(PrivateOriginals::isOne).ifPresent(facts -> {
                touched.add(facts.translationKey());
                sourcesByKey.computeIfPresent(facts.translationKey(), (key, sources) -> {
                    sources.remove(facts.source());
                    return sources.isEmpty() ? null : sources;
                });
            });
            Optional.ofNullable(update.after()).ifPresent(facts -> {
                updated.add(facts.source());
                if (isOne(facts)) {
                    touched.add(facts.translationKey());
                    sourcesByKey
                            .computeIfAbsent(facts.translationKey(), key -> new HashSet<>())
                            .add(facts.source());
                }
            });
        }
        if (touched.isEmpty()) {
            return updates;
        }
        Stream<Indexer.Update> affected = catalog.facts("")
                .filter(facts -> !facts.name().language().isEmpty()
                        && facts.keys().readers().isEmpty())
                .filter(facts -> !updated.contains(facts.source()) && touched.contains(facts.translationKey()))
                .map(facts -> new Indexer.Update(facts, facts));
        return Stream.concat(updates.stream(), affected).toList();
    }

    private static boolean isOne(Facts facts) {
        return facts.name().language().isEmpty() && !facts.keys().readers().isEmpty();
    }
}
