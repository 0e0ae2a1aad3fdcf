package velour.app.images;

import java.util.List;
import velour.config.Config;
import velour.support.VelourException;

/** @param widths in ascending order */
record ImageSettings(boolean enabled, List<Integer> widths, int column, long cacheSize) {
    private static final int WIDEST = 8000;

    static ImageSettings of(Config config) {
        return new ImageSettings(
                config.getBoolean("images.enabled"),
                config.getList("images.widths").stream()
                        .map(ImageSettings::width)
                        .distinct()
                        .sorted()
                        .toList(),
                config.getInt("images.column"),
                config.getSize("images.cache_size"));
    }

    /** The widths at which an image has copies. */
    List<Integer> widthsFor(ImageHeader header) {
        return widths.stream()
                .filter(width -> enabled && header.canBeCopied() && width < header.width())
                .toList();
    }

    private static int width(String text) {
        if (!text.matches("[1-9]\\d{0,3}") || Integer.parseInt(text) > WIDEST) {
            throw new VelourException("images.widths has \"" + text + "\". List whole numbers from 1 to " + WIDEST
                    + ", such as [480, 800].");
        }
        return Integer.parseInt(text);
    }
}
