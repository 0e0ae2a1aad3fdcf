package velour.console.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A command line, split into what is needed before the application exists and what picocli parses later.
 *
 * @param project which also stays among the rest, as a command may have a flag of that name
 * @param rest the command's own arguments, and any --site or --content that lacks its value
 */
public record Arguments(
        String command, Optional<String> site, Optional<String> content, Optional<String> project, List<String> rest) {
    private static final Set<String> HELP = Set.of("-h", "--help");
    private static final Set<String> VERSION = Set.of("-V", "--version");

    public static Arguments parse(String... args) {
        String site = null;
        String content = null;
        String project = null;
        List<String> leading = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        for (int i = 0; i < args.length; i++) {
            String[] flag = args[i].split("=", 2);
            boolean shared = flag[0].equals("--site") || flag[0].equals("--content");
            boolean valued = flag.length == 2 || (i + 1 < args.length && !args[i + 1].startsWith("--"));
            if (shared && valued && !rest.contains("--")) {
                String value = flag.length == 2 ? flag[1] : args[++i];
                site = flag[0].equals("--site") ? value : site;
                content = flag[0].equals("--content") ? value : content;
            } else if (flag[0].equals("--project") && valued && !rest.contains("--")) {
                project = flag.length == 2 ? flag[1] : args[++i];
                (rest.isEmpty() ? leading : rest)
                        .addAll(flag.length == 2 ? List.of(args[i]) : List.of(flag[0], project));
            } else {
                rest.add(args[i]);
            }
        }
        String command = "serve";
        if (!rest.isEmpty()
                && (!rest.get(0).startsWith("-") || HELP.contains(rest.get(0)) || VERSION.contains(rest.get(0)))) {
            String first = rest.remove(0);
            command = HELP.contains(first) ? "help" : VERSION.contains(first) ? "version" : first;
        }
        rest.addAll(0, leading);
        return new Arguments(
                command, Optional.ofNullable(site), Optional.ofNullable(content), Optional.ofNullable(project), rest);
    }
}
