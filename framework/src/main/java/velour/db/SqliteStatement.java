package velour.db;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One statement of a SQLite script. Flyway's own parser takes BEGIN TRANSACTION for the start of a block that never ends.
 *
 * @param start its first tokens in upper case, with a space after each and no comments
 */
record SqliteStatement(String sql, int line, String start) {
    private static final int START_LENGTH = 80;

    // A doubled quote reads as two strings side by side, which comes to the same.
    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>--[^\\n]*|/\\*.*?(?:\\*/|\\z))|'[^']*'|\"[^\"]*\"|`[^`]*`|\\[[^]]*]|\\w+|\\S", Pattern.DOTALL);
    private static final Pattern TRIGGER = Pattern.compile("CREATE (TEMP |TEMPORARY )?TRIGGER ");

    /** Splits as sqlite3_complete does: at each semicolon, but in a trigger only at the one after "; END". */
    static List<SqliteStatement> split(String script) {
        List<SqliteStatement> statements = new ArrayList<>();
        StringBuilder start = new StringBuilder();
        int from = 0;
        int line = 1;
        String last = "";
        boolean atEnd = false;
        for (Matcher tokens = TOKEN.matcher(script); tokens.find(); ) {
            if (tokens.group("comment") != null) {
                continue;
            }
            String token = tokens.group();
            if (token.equals(";") && (atEnd || !TRIGGER.matcher(start).lookingAt())) {
                if (!start.isEmpty()) {
                    statements.add(new SqliteStatement(script.substring(from, tokens.start()), line, start.toString()));
                    start.setLength(0);
                }
            } else if (start.length() < START_LENGTH) {
                if (start.isEmpty()) {
                    line += (int) script.substring(from, tokens.start())
                            .chars()
                            .filter(c -> c == '\n')
                            .count();
                    from = tokens.start();
                }
                start.append(token.toUpperCase(Locale.ROOT)).append(' ');
            }
            atEnd = last.equals(";") && token.equalsIgnoreCase("END");
            last = token;
        }
        if (!start.isEmpty()) {
            statements.add(new SqliteStatement(script.substring(from), line, start.toString()));
        }
        return statements;
    }

    boolean startsWith(Pattern words) {
        return words.matcher(start).lookingAt();
    }
}
