package velour.content;

import java.util.Map;

/**
 * Adds attributes to each {@code img} in a page that shows a file beside the pages, whether it was written in Markdown, in
 * HTML or by a shortcode. The answer is cached with the page until that file changes, so it must depend on nothing else.
 */
@FunctionalInterface
public interface ImageAttributes {
    /**
     * One {@code img} of a page.
     *
     * @param path the file's site path
     * @param attributes those that the tag has already
     * @param position how many images of any kind come before it in the page
     * @param hasSources whether it stands in a {@code picture} that offers other files
     */
    record Image(String path, Asset file, Map<String, String> attributes, int position, boolean hasSources) {}

    /** The values are plain text. An attribute that the tag has already keeps its value. */
    Map<String, String> of(Image image);
}
