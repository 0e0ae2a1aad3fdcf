package velour.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The {@code a=1&b=2} form of query strings and form bodies, always in UTF-8. */
public final class UrlEncoding {
    private UrlEncoding() {}

    public static Map<String, List<String>> parse(String encoded) {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        for (String pair : encoded.split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.replace('+', ' ').split("=", 2);
                fields.computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
                        .add(parts.length == 2 ? decode(parts[1]) : "");
            }
        }
        return fields;
    }

    public static String format(Map<String, ?> fields) {
        StringJoiner encoded = new StringJoiner("&");
        fields.forEach((name, value) ->
                encoded.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(String.valueOf(value), UTF_8)));
        return encoded.toString();
    }

    /** Decodes as browsers do: a stray percent sign stays, and bytes that are not UTF-8 become U+FFFD. */
    public static String decode(String encoded) {
        return encoded.indexOf('%') < 0 ? encoded : new String(unescape(encoded), UTF_8);
    }

    public static byte[] unescape(String encoded) {
        byte[] in = encoded.getBytes(UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
        int at = 0;
        while (at < in.length) {
            if (in[at] == '%'
                    && at + 2 < in.length
                    && HexFormat.isHexDigit(in[at + 1])
                    && HexFormat.isHexDigit(in[at + 2])) {
                out.write(HexFormat.fromHexDigit(in[at + 1]) * 16 + HexFormat.fromHexDigit(in[at + 2]));
                at += 3;
            } else {
                out.write(in[at++]);
            }
        }
        return out.toByteArray();
    }

    /** Percent-encodes controls, spaces, all but ASCII, and the characters in {@code also}. */
    public static String escape(String text, String also) {
        StringBuilder out = new StringBuilder(text.length());
        for (byte b : text.getBytes(UTF_8)) {
            if (b <= ' ' || b == 0x7f || also.indexOf(b) >= 0) {
                out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            } else {
                out.append((char) b);
            }
        }
        return out.toString();
    }
}
