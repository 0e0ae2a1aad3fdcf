package velour.content;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.IndexView;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.render.RenderedBody;
import velour.support.UnavailableException;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;

/** One pass over a finished body, which gives its images what the {@link ImageAttributes} add. */
final class ImageTags implements Html.Rewriter {
    private final List<ImageAttributes> additions;
    private final Function<String, Optional<Asset>> files;
    private final Map<String, String> pathsByUrl = new HashMap<>();
    private final Map<String, String> attributes = new HashMap<>();
    private int position;
    private boolean hasSources;

    /** @param files by site path */
    ImageTags(List<ImageAttributes> additions, Function<String, Optional<Asset>> files) {
        this.additions = additions;
        this.files = files;
    }

    String html(RenderedBody body, IndexView view, String mount) {
        for (RenderedBody.Reference link : body.references()) {
            String path = link.path();
            if (link.image() && path != null && view.assets().sources().containsKey(path)) {
                pathsByUrl.put(mount + link.url(), path);
            }
        }
        return additions.isEmpty() || pathsByUrl.isEmpty() ? body.html() : Html.rewrite(body.html(), this);
    }

    @Override
    public @Nullable String attribute(String element, String name, String value, int line) {
        if (element.equals("img")) {
            attributes.putIfAbsent(name, value);
        }
        return null;
    }

    @Override
    public Map<String, String> more(String element) {
        Map<String, String> added = new LinkedHashMap<>();
        if (element.equals("img")) {
            String path = pathsByUrl.get(attributes.getOrDefault("src", "").split("[?#]", 2)[0]);
            if (path != null) {
                add(path, added);
            }
            attributes.clear();
            position++;
        }
        hasSources = element.equals("source");
        return added;
    }

    private void add(String path, Map<String, String> added) {
        try {
            files.apply(path).ifPresent(file -> {
                ImageAttributes.Image image =
                        new ImageAttributes.Image(path, file, Map.copyOf(attributes), position, hasSources);
                additions.forEach(addition -> addition.of(image).forEach(added::putIfAbsent));
            });
            added.keySet().removeAll(attributes.keySet());
        } catch (UnavailableException e) {
            // The page can do without them while the store is down, but is not kept so.
            Reads.note(ChangeFlag.raised());
            pathsByUrl.clear();
        }
    }
}
