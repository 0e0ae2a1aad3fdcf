package velour.support.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import velour.support.VelourException;

/** Writes that a reader, or a crash, sees whole or not at all. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Makes missing folders, keeps the permissions of a file that it replaces, and returns once all is on disk. */
    public static void write(Path file, byte[] bytes) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path temporary = folder.resolve(
                ".velour-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            createFolder(folder);
            try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
                if (Files.exists(file) && isPosix(file)) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
                }
                // In pieces, because the JDK keeps a native buffer of each write's size for as long as the thread
                // lives.
                for (int at = 0; at < bytes.length; ) {
                    at += channel.write(ByteBuffer.wrap(bytes, at, Math.min(1 << 16, bytes.length - at)));
                }
                channel.force(true);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            sync(folder);
        } catch (IOException e) {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException second) {
                e.addSuppressed(second);
            }
            throw new VelourException(
                    "Cannot write " + file + ": " + Text.reason(e) + ". Check that the folder is writable.", e);
        }
    }

    /** Puts a folder's list of names on disk, which a rename or a delete needs in order to last. */
    public static void sync(Path folder) throws IOException {
        if (isPosix(folder)) {
            try (FileChannel channel = FileChannel.open(folder, READ)) {
                channel.force(true);
            }
        }
    }

    public static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static void createFolder(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createFolder(parent);
            Files.createDirectories(folder);
            sync(parent);
        }
    }
}
