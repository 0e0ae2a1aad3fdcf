package velour.app;

import velour.Velour;

/** The entry point of velour.jar. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(Velour.run(args, new Cms()));
    }
}
