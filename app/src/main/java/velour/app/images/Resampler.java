package velour.app.images;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;

/**
 * Scales an image down and turns it upright, row by row. Each new pixel is the average of the area that it covers.
 * Java 2D's scaling, on which the libraries build, needs a graphics environment and further copies at full size.
 */
final class Resampler {
    private static final int CHANNELS = 4;

    private final BufferedImage from;
    private final BufferedImage to;
    private final int orientation;
    // The new size, in the directions of the stored image.
    private final int columns;
    private final int rows;

    private Resampler(BufferedImage from, ImageHeader header, int width) {
        int height = header.heightAt(width);
        boolean alpha = from.getColorModel().hasAlpha() && header.typeOfCopies().equals("png");
        this.from = from;
        this.to = new BufferedImage(width, height, alpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        this.orientation = header.orientation();
        this.columns = header.isTurned() ? height : width;
        this.rows = header.isTurned() ? width : height;
    }

    static BufferedImage upright(BufferedImage from, ImageHeader header, int width) throws IOException {
        // Without its profile, Java gives the colours of print far too brightly.
        if (from.getColorModel().getNumColorComponents() > 3) {
            throw new IOException("its colours are CMYK. Save it as RGB");
        }
        return new Resampler(from, header, width).run();
    }

    private BufferedImage run() {
        int[] stored = new int[from.getWidth() * CHANNELS];
        float[] narrowed = new float[columns * CHANNELS];
        float[] sums = new float[columns * CHANNELS];
        int[] pixels = ((DataBufferInt) to.getRaster().getDataBuffer()).getData();
        double span = (double) from.getHeight() / rows;
        int read = -1;
        for (int row = 0; row < rows; row++) {
            Arrays.fill(sums, 0);
            for (int y = (int) (row * span); y < Math.min((row + 1) * span, from.getHeight()); y++) {
                if (y != read) {
                    narrow(stored, read(y, stored), narrowed);
                    read = y;
                }
                float share = share(y, row, span);
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += share * narrowed[i];
                }
            }
            for (int column = 0; column < columns; column++) {
                pixels[place(column, row)] = pixel(sums, column * CHANNELS);
            }
        }
        return to;
    }

    /** Reads a row as red, green, blue and any alpha, each up to 255. Returns how many of those a pixel has. */
    private int read(int y, int[] samples) {
        int width = from.getWidth();
        ColorModel model = from.getColorModel();
        Raster raster = from.getRaster();
        if (from.getType() == BufferedImage.TYPE_3BYTE_BGR || from.getType() == BufferedImage.TYPE_4BYTE_ABGR) {
            raster.getPixels(0, y, width, 1, samples);
            return raster.getNumBands();
        }
        // getRGB takes grey samples for linear light, and would brighten them.
        boolean grey = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
        int[] row = grey
                ? raster.getPixels(0, y, width, 1, new int[2 * width])
                : from.getRGB(0, y, width, 1, null, 0, width);
        int most = (1 << model.getComponentSize(0)) - 1;
        int bands = raster.getNumBands();
        for (int x = 0; x < width; x++) {
            int alpha = !grey ? row[x] >>> 24 : bands > 1 ? row[x * bands + 1] * 255 / most : 255;
            int colour = grey ? row[x * bands] * 255 / most * 0x010101 : row[x];
            samples[x * CHANNELS] = colour >> 16 & 255;
            samples[x * CHANNELS + 1] = colour >> 8 & 255;
            samples[x * CHANNELS + 2] = colour & 255;
            samples[x * CHANNELS + 3] = alpha;
        }
        return CHANNELS;
    }

    /** Colours are weighed by their alpha, or those of invisible pixels would tint the edges. */
    private void narrow(int[] samples, int bands, float[] narrowed) {
        int width = from.getWidth();
        double span = (double) width / columns;
        for (int column = 0; column < columns; column++) {
            float red = 0;
            float green = 0;
            float blue = 0;
            float alpha = 0;
            for (int x = (int) (column * span); x < width && x < (column + 1) * span; x++) {
                float weight = share(x, column, span) * (bands == CHANNELS ? samples[x * bands + 3] : 255);
                red += weight * samples[x * bands];
                green += weight * samples[x * bands + 1];
                blue += weight * samples[x * bands + 2];
                alpha += weight;
            }
            narrowed[column * CHANNELS] = red;
            narrowed[column * CHANNELS + 1] = green;
            narrowed[column * CHANNELS + 2] = blue;
            narrowed[column * CHANNELS + 3] = alpha;
        }
    }

    /** How much of a new pixel an old one makes up, along one axis on which a new pixel spans so many old ones. */
    private static float share(int old, int fresh, double span) {
        double start = fresh * span;
        double end = start + span;
        return (float) (((old + 1 < end ? old + 1 : end) - (old > start ? old : start)) / span);
    }

    private static int pixel(float[] sums, int at) {
        float alpha = sums[at + 3];
        return alpha <= 0
                ? 0
                : level(alpha) << 24
                        | level(sums[at] / alpha) << 16
                        | level(sums[at + 1] / alpha) << 8
                        | level(sums[at + 2] / alpha);
    }

    private static int level(float value) {
        return Math.min(255, (int) (value + 0.5f));
    }

    private int place(int column, int row) {
        int mirroredColumn = columns - 1 - column;
        int mirroredRow = rows - 1 - row;
        return switch (orientation) {
            case 2 -> row * columns + mirroredColumn;
            case 3 -> mirroredRow * columns + mirroredColumn;
            case 4 -> mirroredRow * columns + column;
            case 5 -> column * rows + row;
            case 6 -> column * rows + mirroredRow;
            case 7 -> mirroredColumn * rows + mirroredRow;
            case 8 -> mirroredColumn * rows + row;
            default -> row * columns + column;
        };
    }
}
