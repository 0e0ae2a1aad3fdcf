package velour.app.accounts;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import velour.app.accounts.internal.AdminArea;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.kernel.SiteUrl;
import velour.support.VelourException;

/** Tells whoever starts the server where the admin is, and how to make its first account. */
record StartUpNotice(
        AdminArea area,
        AccountStore accounts,
        OneTimeLinks links,
        CommandRegistry commands,
        SiteUrl url,
        Terminal terminal) {
    /** {@code serve --dev} starts many applications on one terminal, which needs telling only once. */
    private static final Map<Terminal, Told> TOLD = Collections.synchronizedMap(new WeakHashMap<>());

    /** The secret is that of the link for the first admin, or empty. */
    private record Told(String signIn, String secret) {}

    void print() {
        String signIn = url.absolute(area.signInPath());
        if (isStillTrue(TOLD.get(terminal), signIn)) {
            return;
        }
        PrintWriter out = terminal.out();
        out.println("Sign in at " + signIn + moved(area.signInPath(), "/login"));
        out.println("The admin is at " + area.absolute("") + moved(area.absolute(""), url.absolute("/admin")));
        for (Class<?> command : AccountCommands.ALL) {
            String name = commands.nameOf(command);
            if (!name.startsWith("account:")) {
                out.println("Velour's own command is " + name + moved(name, ""));
            }
        }
        try {
            Optional<String> secret = links.forFirstAdmin();
            TOLD.put(terminal, new Told(signIn, secret.orElse("")));
            if (secret.isPresent()) {
                out.println("There is no account yet. This link makes the first admin; it works once, within "
                        + OneTimeLinks.OTHER.toHours() + " hours:");
                out.println("  " + area.absolute(SignInPages.joinPath(secret.get())));
            } else if (accounts.all().stream().noneMatch(StoredAccount::isActiveAdmin)) {
                out.println("No account is an admin. Add one with: velour " + commands.nameOf(AccountCommands.Add.class)
                        + " NAME --role admin");
            }
        } catch (VelourException e) {
            terminal.err().println("Nobody can sign in until the database works: " + e.getMessage());
            terminal.err().flush();
        }
        out.flush();
    }

    private boolean isStillTrue(@Nullable Told told, String signIn) {
        try {
            return told != null
                    && told.signIn().equals(signIn)
                    && (!accounts.isEmpty() || links.find(told.secret()).isPresent());
        } catch (VelourException noDatabase) {
            return false;
        }
    }

    private static String moved(String now, String usual) {
        return now.equals(usual) ? "" : " (this site has its own under the usual name)";
    }
}
