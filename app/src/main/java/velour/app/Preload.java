package velour.app;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.pebbletemplates.pebble.PebbleEngine;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import velour.app.internal.QuickLogback;

/**
 * Loads the libraries that every page needs, by using each once. A second core is idle while the application boots, and
 * is busy when the pages are read. Nothing of the site is touched, and nothing is kept.
 */
final class Preload {
    private Preload() {}

    static void start() {
        // On this thread, as SLF4J prints a warning if one thread logs while another sets it up.
        QuickLogback.start();
        Thread thread = new Thread(Preload::run, "velour-start");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        new PebbleEngine.Builder().build().getLiteralTemplate("{% if a.b is not empty %}{{ c | raw }}{% endif %}");
        HtmlRenderer.builder().build().render(Parser.builder().build().parse("# A\n\n- *b* `c`"));
        Caffeine.newBuilder()
                .maximumWeight(1)
                .weigher((key, value) -> 1)
                .executor(Runnable::run)
                .build()
                .put("", "");
    }
}
