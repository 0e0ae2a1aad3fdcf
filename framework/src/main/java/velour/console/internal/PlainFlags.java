package velour.console.internal;

import java.util.concurrent.Callable;

/** A built-in command that reads its commonest command lines itself, as loading picocli takes a tenth of a start. */
public interface PlainFlags extends Callable<Integer> {
    /** Whether the line is this command's, and so plain that picocli could not read it in any other way. */
    boolean accept(Arguments line);
}
