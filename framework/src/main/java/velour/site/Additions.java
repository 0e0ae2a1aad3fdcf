package velour.site;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.internal.render.ModuleOutput;
import velour.theme.internal.OriginalFunctions;

/** What features and modules have added to the site, as its views need to know it. Thread-safe. */
final class Additions {
    static final List<String> SLOTS = List.of("head", "header", "page.before", "page.after", "footer");

    /** @param pages null for every view, even one that shows no page */
    record Filling(String slot, String view, @Nullable Predicate<Page> pages) {}

    final Map<String, Boolean> exportableByPattern = new ConcurrentHashMap<>();
    final Set<String> inEachLanguage = ConcurrentHashMap.newKeySet();
    final DerivedFiles derived = new DerivedFiles();
    final List<Filling> fillings = new CopyOnWriteArrayList<>();

    volatile @Nullable Supplier<String> signIn;
    volatile boolean exporting;

    /** Whether a route answers at a decoded path. */
    volatile Predicate<String> routed = path -> false;

    /** What has been logged about the theme, so that an edit does not repeat it. */
    final Set<String> said = ConcurrentHashMap.newKeySet();

    final ModuleOutput shown;
    final OriginalFunctions originals;

    Additions(ModuleOutput shown, OriginalFunctions originals) {
        this.shown = shown;
        this.originals = originals;
    }

    boolean isGenerated(String path) {
        Boolean exportable = exportableByPattern.get(path);
        return exportable != null && (exportable || !exporting);
    }

    boolean fills(String slot) {
        return !fillings.isEmpty()
                && fillings.stream().anyMatch(filling -> filling.slot().equals(slot));
    }

    List<String> views(String slot, @Nullable Page page) {
        return fillings.stream()
                .filter(filling -> filling.slot().equals(slot))
                .filter(filling -> filling.pages() == null
                        || (page != null && filling.pages().test(page)))
                .map(Filling::view)
                .toList();
    }
}
