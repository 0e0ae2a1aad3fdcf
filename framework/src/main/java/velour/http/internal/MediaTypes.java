package velour.http.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Content types by file extension. The table is Velour's own, so that every machine gives the same answer. */
public final class MediaTypes {
    private static final Map<String, String> BY_EXTENSION = table("""
            text/html html htm
            text/css css
            text/javascript js mjs
            text/plain txt text log asc
            text/markdown md markdown
            text/csv csv
            text/calendar ics
            text/vcard vcf
            text/vtt vtt
            text/yaml yaml yml
            application/json json map
            application/ld+json jsonld
            application/geo+json geojson
            application/manifest+json webmanifest
            application/xml xml xsl xslt opml
            application/xhtml+xml xhtml
            application/atom+xml atom
            application/rss+xml rss
            application/pdf pdf
            application/epub+zip epub
            application/wasm wasm
            application/zip zip
            application/gzip gz tgz
            application/x-tar tar
            application/vnd.ms-fontobject eot
            application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
            application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
            image/png png
            image/apng apng
            image/jpeg jpg jpeg jfif
            image/gif gif
            image/webp webp
            image/avif avif
            image/jxl jxl
            image/heic heic
            image/bmp bmp
            image/tiff tif tiff
            image/svg+xml svg
            image/x-icon ico
            font/woff woff
            font/woff2 woff2
            font/ttf ttf
            font/otf otf
            audio/mpeg mp3
            audio/mp4 m4a
            audio/ogg ogg oga opus
            audio/wav wav
            audio/flac flac
            video/mp4 mp4 m4v
            video/webm webm
            video/ogg ogv
            video/quicktime mov
            """);

    private MediaTypes() {}

    public static boolean isEventStream(String contentType) {
        return HeaderValue.parse(contentType).type().equals("text/event-stream");
    }

    /** The content type for a file name, with UTF-8 for text; {@code application/octet-stream} when unknown. */
    public static String of(String fileName) {
        int dot = fileName.lastIndexOf('.');
        String extension = dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
        return BY_EXTENSION.getOrDefault(extension, "application/octet-stream");
    }

    private static Map<String, String> table(String lines) {
        Map<String, String> types = new HashMap<>();
        for (String line : lines.split("\n", -1)) {
            String[] words = line.split(" ", -1);
            for (int i = 1; i < words.length; i++) {
                types.put(words[i], words[0].startsWith("text/") ? words[0] + "; charset=utf-8" : words[0]);
            }
        }
        return Map.copyOf(types);
    }
}
