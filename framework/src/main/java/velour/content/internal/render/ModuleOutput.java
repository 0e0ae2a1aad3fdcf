package velour.content.internal.render;

import velour.support.internal.KeyedFlags;

/** Stands for what modules show with each page, in shortcodes and in slots, which no file's change ends. Thread-safe. */
public final class ModuleOutput {
    private final KeyedFlags bySource = new KeyedFlags();

    /** Call it before asking a module for anything about the page. */
    public void noteRead(String source) {
        bySource.noteRead(source);
    }

    /** Ends the page's rendered body and its cached responses. */
    public void changed(String source) {
        bySource.changed(source);
    }
}
