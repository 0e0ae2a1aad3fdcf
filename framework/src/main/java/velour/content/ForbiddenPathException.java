package velour.content;

import velour.support.VelourException;

/** A path leads out of the content folder, is private, or is neither a page nor an asset. Nothing was changed. */
public final class ForbiddenPathException extends VelourException {
    /** The reason ends the sentence "Cannot use the path: ...", and gives the remedy. */
    public ForbiddenPathException(String source, String reason) {
        super("Cannot use \"" + source + "\": " + reason);
    }
}
