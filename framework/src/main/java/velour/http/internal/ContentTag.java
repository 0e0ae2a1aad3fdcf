package velour.http.internal;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** An entity tag. Two checksums give 64 bits at a small part of a digest's cost, and a tag need not resist forgery. */
public final class ContentTag {
    private final CRC32 high = new CRC32();
    private final CRC32C low = new CRC32C();

    public ContentTag add(byte[] bytes, int count) {
        high.update(bytes, 0, count);
        low.update(bytes, 0, count);
        return this;
    }

    /** The tag of what has been added, in its quotes. */
    @Override
    public String toString() {
        return "\"" + Long.toHexString((high.getValue() << 32) | low.getValue()) + "\"";
    }
}
