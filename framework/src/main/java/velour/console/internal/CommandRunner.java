package velour.console.internal;

/** The console, as {@code Velour.run} sees it. */
public interface CommandRunner {
    /** Boots the application if the command needs that, runs the command, and returns its exit code. */
    int run(Arguments arguments);

    /** Turns the flags that features and the console add to a built-in command into settings, and runs nothing. */
    void applyFlags(Arguments arguments);
}
