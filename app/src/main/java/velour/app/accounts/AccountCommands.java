package velour.app.accounts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;

/** The {@code account:} commands. They work whether or not the admin is on. */
final class AccountCommands {
    static final List<Class<?>> ALL = List.of(Add.class, ListAll.class, SetPassword.class, Remove.class);

    private AccountCommands() {}

    @Command(name = "account:add", description = "Add an account, with a password from the terminal or standard input.")
    static final class Add implements Callable<Integer> {
        @Parameters(paramLabel = "NAME", description = "The name to sign in with.")
        private String name = "";

        @Option(
                names = "--role",
                paramLabel = "ROLE",
                description = "admin, editor or a word of your own. May be repeated.")
        private List<String> roles = new ArrayList<>();

        private final AccountStore accounts;
        private final Passwords passwords;
        private final PasswordPrompt prompt;
        private final Terminal terminal;

        Add(AccountStore accounts, Passwords passwords, PasswordPrompt prompt, Terminal terminal) {
            this.accounts = accounts;
            this.passwords = passwords;
            this.prompt = prompt;
            this.terminal = terminal;
        }

        @Override
        public Integer call() throws IOException {
            Set<String> checked = AccountRules.roles(String.join(",", roles));
            String free = accounts.requireFree(name);
            accounts.add(free, checked, prompt.hashOfNew(free, passwords));
            terminal.out()
                    .println("Added " + free
                            + (checked.isEmpty() ? ", with no role." : " as " + String.join(", ", checked) + "."));
            return 0;
        }
    }

    @Command(name = "account:list", description = "List the accounts and their roles.")
    static final class ListAll implements Runnable {
        @Option(names = "--json", description = "Print an array of {name, roles, status}.")
        private boolean json;

        private final AccountStore accounts;
        private final Terminal terminal;

        record Row(String name, Set<String> roles, String status) {}

        ListAll(AccountStore accounts, Terminal terminal) {
            this.accounts = accounts;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            List<Row> rows = accounts.all().stream()
                    .map(each -> new Row(each.name(), each.account().roles(), each.isInvited() ? "invited" : "active"))
                    .toList();
            if (json) {
                terminal.json(rows);
            } else if (rows.isEmpty()) {
                terminal.out().println("There are no accounts. \"serve --admin\" prints a link that makes the first.");
            } else {
                terminal.table(
                        List.of("Name", "Roles", "Status"),
                        rows.stream()
                                .map(row -> List.of(row.name(), String.join(", ", row.roles()), row.status()))
                                .toList());
            }
        }
    }

    @Command(name = "account:password", description = "Set an account's password, and sign it out everywhere.")
    static final class SetPassword implements Callable<Integer> {
        @Parameters(paramLabel = "NAME", description = "The account.")
        private String name = "";

        private final AccountStore accounts;
        private final Passwords passwords;
        private final PasswordPrompt prompt;
        private final Terminal terminal;

        SetPassword(AccountStore accounts, Passwords passwords, PasswordPrompt prompt, Terminal terminal) {
            this.accounts = accounts;
            this.passwords = passwords;
            this.prompt = prompt;
            this.terminal = terminal;
        }

        @Override
        public Integer call() throws IOException {
            String known = accounts.get(name).name();
            accounts.setPassword(known, prompt.hashOfNew(known, passwords));
            terminal.out().println(known + " has a new password, and is signed out everywhere.");
            return 0;
        }
    }

    @Command(name = "account:remove", description = "Remove an account.")
    static final class Remove implements Runnable {
        @Parameters(paramLabel = "NAME", description = "The account.")
        private String name = "";

        private final AccountStore accounts;
        private final Terminal terminal;

        Remove(AccountStore accounts, Terminal terminal) {
            this.accounts = accounts;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            terminal.out().println("Removed " + accounts.remove(name).name() + ".");
        }
    }
}
