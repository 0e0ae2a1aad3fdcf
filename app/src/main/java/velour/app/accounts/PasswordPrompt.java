package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/** Gets a new password from a person at the terminal, or else from the first line of standard input. */
final class PasswordPrompt {
    private static final int MOST_BYTES = 8192;

    private final @Nullable Console console;
    private final InputStream in;

    @Inject
    PasswordPrompt() {
        this(terminal(), System.in);
    }

    PasswordPrompt(@Nullable Console console, InputStream in) {
        this.console = console;
        this.in = in;
    }

    String hashOfNew(String name, Passwords passwords) throws IOException {
        if (console == null) {
            return passwords.hash(firstLine());
        }
        String password = ask(console, "Password for " + name + ": ");
        if (password.indexOf('\uFFFD') >= 0) {
            throw new AccountRefusal("This locale cannot read the password. Set a UTF-8 one, such as LC_ALL=C.UTF-8.");
        }
        return passwords.hash(password, ask(console, "Again: "));
    }

    private static String ask(Console console, String question) {
        char[] typed = console.readPassword("%s", question);
        return typed == null ? "" : new String(typed);
    }

    private String firstLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0 && next != '\n' && line.size() < MOST_BYTES; next = in.read()) {
            line.write(next);
        }
        if (line.size() == 0) {
            throw new AccountRefusal("No password was given. Run this at a terminal, or send one on standard input.");
        }
        try {
            String text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(line.toByteArray()))
                    .toString();
            return text.replaceAll("^\uFEFF|\r$", "");
        } catch (CharacterCodingException e) {
            throw new AccountRefusal("The password on standard input is not UTF-8. Send it in that encoding.");
        }
    }

    /** Some Javas from 22 on have a console even for a pipe, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static @Nullable Console terminal() {
        Console console = System.console();
        try {
            return console != null
                            && (Boolean) Console.class.getMethod("isTerminal").invoke(console)
                    ? console
                    : null;
        } catch (ReflectiveOperationException older) {
            return console;
        }
    }
}
