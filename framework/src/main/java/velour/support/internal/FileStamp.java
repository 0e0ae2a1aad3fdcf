package velour.support.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * What a file system tells of a file's version without the file being read. On Unix that includes the time of the last
 * change to its content or permissions, which no tool can set back. Elsewhere {@code changed} is {@code modified}.
 *
 * @param identity stands for the inode, its permissions and its owners, so it means nothing on another machine
 */
public record FileStamp(Kind kind, long size, FileTime modified, FileTime changed, long identity) {
    private static final String UNIX = "unix:mode,size,lastModifiedTime,ctime,ino,uid,gid";
    private static final int TYPE_BITS = 0xf000;
    private static final long FINE_TICK_MILLIS = 20;
    private static final long COARSE_TICK_MILLIS = 2000;

    public enum Kind {
        FILE,
        FOLDER,
        LINK,
        OTHER
    }

    public static FileStamp of(Path path, LinkOption... options) throws IOException {
        if (!path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return basic(Files.readAttributes(path, BasicFileAttributes.class, options));
        }
        Map<String, Object> all = Files.readAttributes(path, UNIX, options);
        long mode = number(all, "mode");
        Kind kind = switch ((int) mode & TYPE_BITS) {
            case 0x8000 -> Kind.FILE;
            case 0x4000 -> Kind.FOLDER;
            case 0xa000 -> Kind.LINK;
            default -> Kind.OTHER;
        };
        return new FileStamp(
                kind,
                number(all, "size"),
                (FileTime) Objects.requireNonNull(all.get("lastModifiedTime")),
                (FileTime) Objects.requireNonNull(all.get("ctime")),
                mix(mix(mix(mix(0, number(all, "ino")), mode), number(all, "uid")), number(all, "gid")));
    }

    /** The whole stamp in 64 bits. A folder's leaves out its size and times, which change with the files in it. */
    public long digest() {
        return kind == Kind.FOLDER
                ? identity
                : mix(mix(mix(identity, size), modified.to(TimeUnit.NANOSECONDS)), changed.to(TimeUnit.NANOSECONDS));
    }

    /** False while the file system's clock may not have moved on, so that another edit could leave the same stamp. */
    public boolean isSettled() {
        long tick = changed.to(TimeUnit.NANOSECONDS) % 1_000_000_000 == 0 ? COARSE_TICK_MILLIS : FINE_TICK_MILLIS;
        return Math.abs(System.currentTimeMillis() - changed.toMillis()) > tick;
    }

    static long mix(long digest, long value) {
        long mixed = (digest ^ value) * 0x9e3779b97f4a7c15L;
        return mixed ^ (mixed >>> 32);
    }

    private static FileStamp basic(BasicFileAttributes file) {
        Kind kind = file.isRegularFile()
                ? Kind.FILE
                : file.isDirectory() ? Kind.FOLDER : file.isSymbolicLink() ? Kind.LINK : Kind.OTHER;
        long identity = mix(file.creationTime().to(TimeUnit.NANOSECONDS), Objects.hashCode(file.fileKey()));
        return new FileStamp(kind, file.size(), file.lastModifiedTime(), file.lastModifiedTime(), identity);
    }

    private static long number(Map<String, Object> attributes, String name) {
        return ((Number) Objects.requireNonNull(attributes.get(name))).longValue();
    }
}
