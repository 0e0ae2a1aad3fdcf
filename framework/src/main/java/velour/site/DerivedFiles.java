package velour.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.Asset;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.HttpException;
import velour.http.Response;

/** The site's {@link Deriver}s, and the paths of what they make. Thread-safe. */
final class DerivedFiles {
    static final String ENDING = "[a-z0-9]{1,32}\\.[a-z0-9]{1,8}";

    private static final Pattern PATH = Pattern.compile("(.+)\\.(" + ENDING + ")");

    /** A file that an index serves, itself or with an ending as a derived one. */
    record Wanted(Target.ToAsset original, @Nullable String ending) {}

    final List<Deriver> derivers = new CopyOnWriteArrayList<>();

    /** The URLs that have been given out during an export. */
    final Set<String> named = new ConcurrentSkipListSet<>();

    /** Null unless the path is that of a file in the index, or of one derived from such a file. */
    static @Nullable Wanted wanted(SiteIndex index, String path, Target target) {
        if (target instanceof Target.ToAsset asset) {
            return new Wanted(asset, null);
        }
        Matcher derived = target instanceof Target.Missing ? PATH.matcher(path) : null;
        return derived != null
                        && derived.matches()
                        && index.has(derived.group(1))
                        && index.resolve(derived.group(1)) instanceof Target.ToAsset original
                ? new Wanted(original, derived.group(2))
                : null;
    }

    Response derive(Asset original, String ending) {
        try {
            for (Deriver deriver : derivers) {
                Optional<Response> made = deriver.derive(original, ending);
                if (made.isPresent()) {
                    return made.get();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new HttpException(404);
    }
}
