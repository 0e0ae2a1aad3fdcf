package velour.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.http.internal.HeaderValue;
import velour.http.internal.UrlEncoding;

/** A form body, URL-encoded or multipart. A body of another type is an empty form, and is not read. */
record Form(Map<String, List<String>> fields, Map<String, List<Upload>> uploads) {
    private static final int MOST_FIELDS = 1000;
    private static final int LONGEST_PART_HEADERS = 4096;

    static boolean isSent(Request request) {
        String type =
                HeaderValue.parse(request.header("Content-Type").orElse("")).type();
        return type.equals("application/x-www-form-urlencoded") || type.equals("multipart/form-data");
    }

    static Form of(Request request) {
        HeaderValue type = HeaderValue.parse(request.header("Content-Type").orElse(""));
        return switch (type.type()) {
            case "application/x-www-form-urlencoded" -> urlEncoded(request.text());
            case "multipart/form-data" ->
                multipart(request.body(), type.parameters().getOrDefault("boundary", ""));
            default -> new Form(Map.of(), Map.of());
        };
    }

    private static Form urlEncoded(String body) {
        checkCount(body.chars().filter(c -> c == '&').count() + 1);
        return new Form(UrlEncoding.parse(body), Map.of());
    }

    private static Form multipart(byte[] body, String boundary) {
        // One character a byte, so that positions in the text are positions in the body.
        String text = new String(body, ISO_8859_1);
        String delimiter = "\r\n--" + boundary;
        int at = text.startsWith(delimiter.substring(2)) ? -2 : text.indexOf(delimiter);
        if (boundary.isEmpty() || boundary.length() > 70 || at == -1) {
            throw malformed();
        }
        Form form = new Form(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int count = 1; !text.startsWith("--", at + delimiter.length()); count++) {
            checkCount(count);
            int start = at + delimiter.length();
            int blank = text.indexOf("\r\n\r\n", start);
            at = blank < 0 ? -1 : text.indexOf(delimiter, blank + 2);
            if (at < 0 || blank - start > LONGEST_PART_HEADERS) {
                throw malformed();
            }
            form.add(
                    new String(body, start, blank - start, UTF_8),
                    Arrays.copyOfRange(body, Math.min(blank + 4, at), at));
        }
        return form;
    }

    private void add(String headers, byte[] content) {
        Map<String, String> disposition = Map.of();
        String type = "application/octet-stream";
        for (String line : headers.lines().toList()) {
            String[] header = line.split(":", 2);
            if (header.length == 2 && header[0].equalsIgnoreCase("Content-Disposition")) {
                disposition = HeaderValue.parse(header[1]).parameters();
            } else if (header.length == 2 && header[0].equalsIgnoreCase("Content-Type")) {
                type = header[1].strip();
            }
        }
        String name = disposition.get("name");
        String file = disposition.get("filename");
        if (name == null) {
            throw malformed();
        }
        if (file == null) {
            fields.computeIfAbsent(name, key -> new ArrayList<>()).add(new String(content, UTF_8));
        } else if (!file.isEmpty() || content.length > 0) { // A file input left empty is sent with neither.
            uploads.computeIfAbsent(name, key -> new ArrayList<>()).add(new Upload(file, type, content));
        }
    }

    private static void checkCount(long count) {
        if (count > MOST_FIELDS) {
            throw new HttpException(413, "The form has more than " + MOST_FIELDS + " fields.");
        }
    }

    private static HttpException malformed() {
        return new HttpException(400, "The multipart form is malformed or cut short.");
    }
}
