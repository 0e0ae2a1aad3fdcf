package velour.app.images;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import velour.content.Asset;
import velour.content.ImageAttributes;
import velour.kernel.SiteUrl;
import velour.site.Site;

/** Says what an {@code img} should have, and where an image's copies are. What an author has written wins. */
record ImageMarkup(ImageSettings settings, ImageHeaders headers, Site site, SiteUrl url) {
    Map<String, String> attributes(ImageAttributes.Image image) {
        Map<String, String> added = new LinkedHashMap<>();
        if (!settings.enabled()) {
            return added;
        }
        // Where the author offers several files, the one that is shown may have another shape.
        boolean chosen = image.hasSources() || image.attributes().containsKey("srcset");
        ImageHeader header = chosen ? ImageHeader.UNKNOWN : headers.of(image.file());
        if (header.width() > 0) {
            int shown = addSize(image.attributes(), header, added);
            List<Integer> widths = settings.widthsFor(header);
            // With a width such as 50%, "sizes" would decide the height.
            if (!widths.isEmpty() && shown > 0) {
                int widest = Math.min(shown, image.attributes().containsKey("width") ? shown : settings.column());
                added.put("srcset", srcset(image, header, widths));
                added.put("sizes", "(max-width: " + widest + "px) 100vw, " + widest + "px");
            }
        }
        if (image.position() > 0) {
            added.put("loading", "lazy");
        }
        return added;
    }

    /** The link to the narrowest copy that is at least so wide. Past the widest there is that one, or the original. */
    Optional<String> copy(String path, Asset file, int wanted) {
        ImageHeader header = headers.of(file);
        List<Integer> widths = settings.widthsFor(header);
        return widths.stream()
                .filter(width ->
                        width >= wanted || (isWiderThanAll(header) && width.equals(widths.get(widths.size() - 1))))
                .findFirst()
                .map(width -> link(path, header, width));
    }

    /** Returns the width at which the image is shown; 0 if its author gave a size that is not in pixels. */
    private static int addSize(Map<String, String> written, ImageHeader header, Map<String, String> added) {
        int width = pixels(written.get("width"));
        int height = pixels(written.get("height"));
        if (width < 0 || height < 0) {
            return 0;
        }
        int shown = width > 0
                ? width
                : height > 0
                        ? (int) Math.max(1, Math.round((double) height * header.width() / header.height()))
                        : header.width();
        added.put("width", Integer.toString(shown));
        added.put("height", Integer.toString(header.heightAt(shown)));
        return shown;
    }

    /** 0 for none, and -1 for any other unit. */
    private static int pixels(@Nullable String size) {
        return size == null ? 0 : size.matches("[1-9]\\d{0,4}(px)?") ? Integer.parseInt(size.replace("px", "")) : -1;
    }

    private String srcset(ImageAttributes.Image image, ImageHeader header, List<Integer> widths) {
        StringJoiner candidates = new StringJoiner(", ");
        widths.forEach(width -> candidates.add(link(image.path(), header, width) + " " + width + "w"));
        if (!isWiderThanAll(header)) {
            candidates.add(image.attributes().getOrDefault("src", "").split("[?#]", 2)[0] + " " + header.width() + "w");
        }
        return candidates.toString();
    }

    /** Such an original is not offered, as a dense screen would fetch all of a camera's megabytes. */
    private boolean isWiderThanAll(ImageHeader header) {
        return settings.widths().stream().allMatch(width -> width < header.width());
    }

    private String link(String path, ImageHeader header, int width) {
        return url.to(site.derivedUrl(path, header.ending(width)));
    }
}
