package velour.app.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import velour.http.Response;
import velour.support.VelourException;

/**
 * The record of the files that exports wrote to a folder, kept in that folder.
 *
 * <p>After the header, each line is {@code done|begun SIZE CRC32C NAME}. A {@code begun} line is added before its file
 * is written, so an export that is cut short leaves no file that the next one would take for somebody else's. Files
 * are known by their bytes and not their times, which a copy or a checkout of the folder changes.
 */
final class Manifest implements Closeable {
    static final String NAME = ".velour-export";
    private static final int FORMAT = 1;
    private static final Pattern HEADER = Pattern.compile("velour-export (\\d{1,9})");
    private static final Pattern LINE = Pattern.compile("(done|begun) (\\d{1,18}) ([0-9a-f]{1,8}) (\\S+)");

    /** Tells one content of a file from another. */
    record Stamp(long size, long checksum) {
        static Stamp of(Response body) throws IOException {
            CheckedOutputStream sum = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
            body.writeTo(sum);
            return new Stamp(body.length(), sum.getChecksum().getValue());
        }

        static Stamp of(Path file) throws IOException {
            CheckedOutputStream sum = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
            return new Stamp(Files.copy(file, sum), sum.getChecksum().getValue());
        }
    }

    private record Entry(boolean done, Stamp stamp) {}

    private final Path file;
    private final FileChannel journal;
    private final Map<String, List<Entry>> earlier = new HashMap<>();

    /** Opens or starts the manifest, and keeps other exports out of the folder until it is closed. */
    Manifest(Path folder) throws IOException {
        file = folder.resolve(NAME);
        if (Files.isSymbolicLink(file)) {
            throw foreign();
        }
        journal = FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
        try {
            lock();
            String text = new String(Channels.newInputStream(journal).readAllBytes(), ISO_8859_1);
            if (text.isEmpty()) {
                append(header());
            } else {
                read(text.lines().toList());
                append(text.endsWith("\n") ? "" : "\n");
            }
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    /** The names that earlier exports wrote. */
    Set<String> names() {
        return earlier.keySet();
    }

    /** Whether an earlier export wrote this content under this name, or was stopped while writing it. */
    boolean wrote(String name, Stamp found) {
        for (Entry entry : earlier.getOrDefault(name, List.of())) {
            if (entry.stamp().equals(found)
                    || (!entry.done() && found.size() < entry.stamp().size())) {
                return true;
            }
        }
        return false;
    }

    void begin(String name, Stamp stamp) throws IOException {
        append(line("begun", name, stamp));
    }

    /** Replaces the record with just these files. */
    void finish(Map<String, Stamp> files) throws IOException {
        StringBuilder text = new StringBuilder(header());
        new TreeMap<>(files).forEach((name, stamp) -> text.append(line("done", name, stamp)));
        Path next = file.resolveSibling(NAME + ".tmp");
        Files.deleteIfExists(next);
        Files.writeString(next, text, ISO_8859_1, CREATE_NEW);
        // Windows cannot replace a file that is open.
        journal.close();
        Files.move(next, file, ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }

    private void lock() throws IOException {
        String busy = "Another export is writing to " + file.getParent() + ". Wait for it to end.";
        try {
            if (journal.tryLock() == null) {
                throw new VelourException(busy);
            }
        } catch (OverlappingFileLockException e) {
            throw new VelourException(busy, e);
        }
    }

    private void read(List<String> lines) {
        Matcher header = HEADER.matcher(lines.get(0));
        if (!header.matches()) {
            throw foreign();
        }
        if (Integer.parseInt(header.group(1)) > FORMAT) {
            throw new VelourException(file + " is from a newer Velour. Export with that one, or to another folder.");
        }
        for (String text : lines) {
            Matcher line = LINE.matcher(text);
            if (line.matches()) {
                Stamp stamp = new Stamp(Long.parseLong(line.group(2)), Long.parseLong(line.group(3), 16));
                earlier.computeIfAbsent(line.group(4), name -> new ArrayList<>(1))
                        .add(new Entry(line.group(1).equals("done"), stamp));
            }
        }
    }

    private synchronized void append(String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
        while (bytes.hasRemaining()) {
            journal.write(bytes);
        }
    }

    private VelourException foreign() {
        return new VelourException(file + " is not the record of an export. Move it away, or choose another folder.");
    }

    private static String header() {
        return "velour-export " + FORMAT + "\n";
    }

    private static String line(String state, String name, Stamp stamp) {
        return state + " " + stamp.size() + " " + Long.toHexString(stamp.checksum()) + " " + name + "\n";
    }
}
