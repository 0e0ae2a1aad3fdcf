package velour.app;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import velour.Velour;

/** The entry point of velour.jar. It makes up for the JVM options that a jar cannot ask for. */
public final class Main {
    private static final int FEW_CORES = 4;

    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String command = args.length == 0 ? "serve" : args[0];
        // Names that the locale has garbled need Velour's care before the JDK or another process meets them.
        boolean plain = (System.getProperty("user.dir") + String.join("", args)).indexOf('\uFFFD') < 0;
        if (plain && command.equals("export") && gainsFromRestart()) {
            System.exit(restart(args));
        }
        if (plain && (command.equals("serve") || command.equals("export"))) {
            Preload.start();
        }
        System.exit(Velour.run(args, new Cms()));
    }

    /**
     * On a few cores the optimising compiler takes the time that an export needs, and doubles its length. Whoever gives
     * the JVM options of their own keeps exactly those.
     */
    private static boolean gainsFromRestart() {
        return Runtime.getRuntime().availableProcessors() <= FEW_CORES
                && ManagementFactory.getRuntimeMXBean().getInputArguments().isEmpty()
                && jar().endsWith(".jar")
                && new File(jar()).isFile();
    }

    private static int restart(String[] args) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java));
        // The launcher script reads the same file.
        try (InputStream options = Objects.requireNonNull(Main.class.getResourceAsStream("short-command.options"))) {
            command.addAll(new String(options.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList());
        }
        command.addAll(List.of("-jar", jar()));
        command.addAll(List.of(args));
        Process child = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
        return child.waitFor();
    }

    private static String jar() {
        return System.getProperty("java.class.path", "");
    }
}
