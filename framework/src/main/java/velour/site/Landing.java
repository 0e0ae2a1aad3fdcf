package velour.site;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.content.Page;

/** The {@code hero} and {@code features} of a page with {@code layout: home}, in Velour's keys or in VitePress's. */
record Landing(String title, String text, Post.@Nullable Picture image, List<Action> actions, List<Feature> features) {
    record Action(String text, String url) {}

    /** The icon is either a picture or a few characters, and the text is Markdown. */
    record Feature(
            String title,
            String text,
            @Nullable String url,
            @Nullable String icon,
            Post.@Nullable Picture image) {}

    static Landing of(SiteView site, Page page) {
        Post post = new Post(site, page);
        Object hero = page.meta().get("hero");
        Map<?, ?> keys = hero instanceof Map<?, ?> given ? given : Map.of();
        String tagline = Post.text(hero, "tagline");
        String title = hero instanceof String words
                ? words
                : tagline != null ? Post.text(hero, "title", "text", "name") : Post.text(hero, "title", "name");
        List<Action> actions = new ArrayList<>();
        for (Object action : Post.items(keys.get("actions"))) {
            String label = Post.text(action, "text");
            String link = Post.text(action, "link", "url");
            if (label != null && link != null) {
                actions.add(new Action(label, site.href(link, page)));
            } else if (action instanceof Map<?, ?> entry && entry.size() == 1) {
                entry.forEach(
                        (key, to) -> actions.add(new Action(key.toString(), site.href(String.valueOf(to), page))));
            }
        }
        return new Landing(
                requireNonNullElse(title, page.title()),
                requireNonNullElse(Post.text(hero, "tagline", "text"), page.description()),
                post.picture(keys.get("image"), Post.text(hero, "alt")),
                actions,
                Post.items(page.meta().get("features")).stream()
                        .map(feature -> feature(post, feature))
                        .toList());
    }

    private static Feature feature(Post post, Object given) {
        if (!(given instanceof Map<?, ?> keys)) {
            return new Feature(given.toString(), "", null, null, null);
        }
        String link = Post.text(keys, "link", "url");
        Post.Picture image = post.picture(keys.get("icon"), null);
        return new Feature(
                requireNonNullElse(Post.text(keys, "title"), ""),
                requireNonNullElse(Post.text(keys, "text", "details"), ""),
                link == null ? null : post.site().href(link, post.page()),
                image == null ? Post.text(keys, "icon") : null,
                image);
    }
}
