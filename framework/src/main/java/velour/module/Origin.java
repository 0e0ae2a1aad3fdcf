package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import velour.support.VelourException;
import velour.support.internal.Json;
import velour.support.internal.SafePaths;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;

/** The folder or jar that a module comes from, and the files in it. */
record Origin(Path path, boolean onClassPath) {
    boolean isJar() {
        return Files.isRegularFile(path);
    }

    /** The path as a message or a stored file gives it. */
    String relativeTo(Path site) {
        return SafePaths.relative(site, path);
    }

    ModuleManifest manifest(Path site) {
        String file = relativeTo(site) + "/" + ModuleManifest.FILE;
        try {
            return new ModuleManifest(Json.parse(Text.read(manifestBytes(file), file)), file);
        } catch (SyntaxException e) {
            throw e.in(file);
        } catch (IOException e) {
            throw new VelourException(file + ": cannot read it: " + Text.reason(e) + ".", e);
        }
    }

    private byte[] manifestBytes(String file) throws IOException {
        if (!isJar()) {
            return Files.readAllBytes(path.resolve(ModuleManifest.FILE));
        }
        try (ZipFile jar = new ZipFile(path.toFile())) {
            ZipEntry entry = jar.getEntry(ModuleManifest.FILE);
            if (entry == null) {
                throw new VelourException(file + " is missing. A library belongs in a module's lib folder.");
            }
            return jar.getInputStream(entry).readAllBytes();
        }
    }

    /** Everything under src/: Java files, and resources to go beside their classes. */
    List<Path> sources() throws IOException {
        return onClassPath ? List.of() : files(path.resolve("src"));
    }

    static List<Path> libraries(Path folder) throws IOException {
        return files(folder.resolve("lib")).stream().filter(Origin::isJarName).toList();
    }

    static boolean isJarName(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    /** Changes with the manifest, the sources and the jars. It ignores times, which copying a site does not keep. */
    String fingerprint() throws IOException {
        List<Path> files = new ArrayList<>(List.of(isJar() ? path : path.resolve(ModuleManifest.FILE)));
        files.addAll(sources());
        files.addAll(onClassPath ? List.of() : libraries(path));
        StringBuilder all = new StringBuilder();
        for (Path file : files) {
            all.append(SafePaths.relative(path, file)).append('\0').append(checksum(Files.readAllBytes(file)));
        }
        return checksum(all.toString().getBytes(UTF_8));
    }

    // Start-up sums every jar, and a cold JVM runs these two far faster than a digest.
    static String checksum(byte[] bytes) {
        CRC32 high = new CRC32();
        CRC32C low = new CRC32C();
        high.update(bytes);
        low.update(bytes);
        return Long.toHexString((high.getValue() << 32) | low.getValue());
    }

    /** Copies a jar's resources out, so that templates, assets and nested jars are ordinary files. */
    void unpack(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (ZipFile jar = new ZipFile(path.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (!entry.isDirectory() && !entry.getName().endsWith(".class")) {
                    Path file = SafePaths.resolve(folder, entry.getName())
                            .orElseThrow(() -> new IOException("the entry " + entry + " leads out of the jar"));
                    Files.createDirectories(file.getParent());
                    Files.write(file, jar.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    /** In order, without the hidden files and backups that editors leave. */
    static List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> !("/" + SafePaths.relative(folder, file)).contains("/."))
                    .filter(file -> !file.toString().endsWith("~"))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
