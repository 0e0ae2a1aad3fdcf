package velour.theme;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import velour.http.Response;
import velour.http.internal.MediaTypes;
import velour.support.internal.SafePaths;

/** The files under assets/ in one state of the theme, each with a fingerprint. */
final class Assets {
    private static final long LARGEST_KEPT = 1 << 20;

    /** {@code lasting} is for the URL with the right fingerprint, and {@code plain} for any other. */
    record Asset(String fingerprint, Response lasting, Response plain) {}

    private final ThemeFiles files;
    private final Map<String, Asset> loaded = new ConcurrentHashMap<>();

    Assets(ThemeFiles files) {
        this.files = files;
    }

    Optional<Asset> loaded(String name) {
        return Optional.ofNullable(loaded.get(name));
    }

    Optional<Asset> find(String name) {
        if (SafePaths.isHidden(name)) {
            return Optional.empty();
        }
        return loaded(name)
                .or(() -> files.find("assets/" + name).map(file -> loaded.computeIfAbsent(name, key -> load(file))));
    }

    private static Asset load(ThemeFiles.Found file) {
        Response response = file.path() == null ? null : Response.file(file.path());
        if (response == null || response.length() <= LARGEST_KEPT) {
            response = Response.prepared(MediaTypes.of(file.name()), file.bytes());
        }
        String fingerprint = response.header("ETag").orElseThrow().replace("\"", "");
        return new Asset(
                fingerprint,
                response.withHeader("Cache-Control", "public, max-age=31536000, immutable"),
                response.withHeader("Cache-Control", "no-cache"));
    }
}
