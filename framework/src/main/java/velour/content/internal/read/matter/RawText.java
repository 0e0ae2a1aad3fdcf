package velour.content.internal.read.matter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import velour.support.internal.Decoding;

/** A file's text with its byte-order mark and line endings still in it, so that an edit changes no other byte. */
final class RawText {
    private final Decoding file;
    private final String raw;
    private final String text;

    RawText(Decoding file) {
        this.file = file;
        this.raw = file.raw();
        this.text = file.text();
    }

    /** As {@link Decoding#text} gives it. Offsets count in this text. */
    String text() {
        return text;
    }

    /** Replaces a range with text that takes on the file's line ending. */
    RawText replace(int from, int to, String replacement) {
        String newline = newline(raw);
        return new RawText(file.with(raw.substring(0, rawOffset(from))
                + new Decoding(replacement, UTF_8, 0).text().replace("\n", newline)
                + raw.substring(rawOffset(to))));
    }

    /** Replaces all with text whose lines end in LF. Each line that was there before stays as it was stored. */
    RawText replaceAll(String replacement) {
        int start = rawOffset(0);
        List<String> stored = List.of(raw.substring(start).split("(?<=\n)|(?<=\r)(?!\n)", -1));
        List<String> before = List.of(text.split("(?<=\n)", -1));
        List<String> after = List.of(replacement.split("(?<=\n)", -1));
        int most = Math.min(before.size(), after.size());
        int head = 0;
        while (head < most && before.get(head).equals(after.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < most && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
            tail++;
        }
        Map<String, Deque<String>> between = new HashMap<>();
        for (int i = head; i < before.size() - tail; i++) {
            between.computeIfAbsent(before.get(i), any -> new ArrayDeque<>()).add(stored.get(i));
        }
        String newline = newline(raw);
        StringBuilder out = new StringBuilder(raw.substring(0, start));
        stored.subList(0, head).forEach(out::append);
        for (int i = head; i < after.size() - tail; i++) {
            Deque<String> same = between.get(after.get(i));
            // Where no line has come or gone, one that was edited keeps its own ending.
            String ending = before.size() == after.size() ? newline(stored.get(i)) : newline;
            out.append(same == null || same.isEmpty() ? after.get(i).replace("\n", ending) : same.remove());
        }
        stored.subList(stored.size() - tail, stored.size()).forEach(out::append);
        return new RawText(file.with(out.toString()));
    }

    byte[] bytes() {
        return file.encode();
    }

    private static String newline(String raw) {
        return raw.contains("\r\n") ? "\r\n" : raw.contains("\r") && !raw.contains("\n") ? "\r" : "\n";
    }

    private int rawOffset(int offset) {
        int at = 0;
        while (raw.startsWith("\uFEFF", at)) {
            at++;
        }
        for (int i = 0; i < offset; i++) {
            at += raw.startsWith("\r\n", at) ? 2 : 1;
        }
        return at;
    }
}
