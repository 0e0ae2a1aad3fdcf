package velour.content.internal.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import velour.content.internal.read.Facts;

/** Lets each page of the default language stand in another language for as long as it has no translation there. */
final class StandIns {
    private final String language;

    /** By translation key, each at its address in this language. */
    private final Map<String, List<PlacedPage>> originals = new HashMap<>();

    private final Map<String, Integer> translations = new HashMap<>();

    StandIns(String language) {
        this.language = language;
    }

    /** The moves in this language's view that follow from the moves of all visible pages. */
    Moves follow(Moves all) {
        Moves moves = new Moves();
        Map<String, List<PlacedPage>> before = new HashMap<>();
        all.out().forEach(page -> move(page, false, moves.out(), before));
        all.in().forEach(page -> move(page, true, moves.in(), before));
        before.forEach((key, standing) -> {
            moves.out().addAll(standing);
            moves.in().addAll(standing(key));
        });
        return moves;
    }

    private void move(PlacedPage page, boolean enters, List<PlacedPage> own, Map<String, List<PlacedPage>> before) {
        String written = page.facts().name().language();
        if (!written.isEmpty() && !written.equals(language)) {
            return;
        }
        String key = page.facts().translationKey();
        before.computeIfAbsent(key, this::standing);
        if (!written.isEmpty()) {
            own.add(page);
            translations.merge(key, enters ? 1 : -1, (a, b) -> a + b == 0 ? null : a + b);
            return;
        }
        List<PlacedPage> pages = new ArrayList<>(originals.getOrDefault(key, List.of()));
        pages.removeIf(other -> other.source().equals(page.source()));
        if (enters) {
            Facts facts = page.facts().standingIn(language);
            pages.add(new PlacedPage(facts, facts.address().path(), page.status()));
        }
        originals.compute(key, (any, old) -> pages.isEmpty() ? null : List.copyOf(pages));
    }

    private List<PlacedPage> standing(String key) {
        return translations.containsKey(key) ? List.of() : originals.getOrDefault(key, List.of());
    }
}
