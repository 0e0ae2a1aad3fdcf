package velour.content;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.commonmark.Extension;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.syntax.Syntax;
import velour.events.EventDispatcher;

/**
 * Turns Markdown into HTML: the {@code markdown} service. Modules add commonmark extensions and shortcodes here, and
 * pages use them from then on. Thread-safe.
 */
public final class Markdown {
    /** The payload of {@link PageEvents#MARKDOWN_PARSED}. The page is null when the Markdown is not a page's. */
    public record Parsed(@Nullable Page page, Node document) {}

    private final boolean extended;
    private final boolean sanitize;
    private final EventDispatcher events;
    private final List<Extension> extensions = new CopyOnWriteArrayList<>();
    private final Map<String, Shortcode> shortcodes = new ConcurrentHashMap<>();
    private final List<Function<String, Optional<Shortcode>>> lookups = new CopyOnWriteArrayList<>();
    private final AtomicInteger generation = new AtomicInteger();
    private volatile Lazy<Syntax> syntax = new Lazy<>(this::buildSyntax);

    Markdown(boolean extended, boolean sanitize, EventDispatcher events) {
        this.extended = extended;
        this.sanitize = sanitize;
        this.events = events;
    }

    /** Renders text that is not a page: it has no front matter, its links stay as written, and its title stays in. */
    public String render(String markdown) {
        return new Rendering(this, null, null, new PageFile.Body(markdown.replace("\r\n", "\n"), 1))
                .run()
                .html();
    }

    /** Adds a commonmark-java extension. */
    public void extend(Extension extension) {
        extensions.add(extension);
        syntax = new Lazy<>(this::buildSyntax);
        invalidate();
    }

    /** Defines a shortcode, in place of any that was defined here under that name. */
    public void shortcode(String name, Shortcode shortcode) {
        shortcodes.put(name, shortcode);
        invalidate();
    }

    /** Adds a source of shortcodes, such as a theme. It is asked for names that {@link #shortcode} has not defined. */
    public void shortcodes(Function<String, Optional<Shortcode>> lookup) {
        lookups.add(lookup);
        invalidate();
    }

    /** Makes pages render afresh. Call it when a shortcode would give other output than before. */
    public void invalidate() {
        generation.incrementAndGet();
    }

    int generation() {
        return generation.get();
    }

    boolean isExtended() {
        return extended;
    }

    boolean sanitizes() {
        return sanitize;
    }

    Syntax syntax() {
        return syntax.get();
    }

    /** Whether a parse gives just what it gives with no module's help. */
    boolean isStandard() {
        return extended && extensions.isEmpty() && !events.hasListeners(PageEvents.MARKDOWN_PARSED);
    }

    Node parse(String markdown, @Nullable Page page) {
        Node document = syntax().parse(markdown);
        return events.dispatch(PageEvents.MARKDOWN_PARSED, new Parsed(page, document))
                .document();
    }

    Optional<Shortcode> find(String name) {
        return Optional.ofNullable(shortcodes.get(name))
                .or(() -> lookups.stream()
                        .flatMap(lookup -> lookup.apply(name).stream())
                        .findFirst());
    }

    private Syntax buildSyntax() {
        return extended && extensions.isEmpty() ? Syntax.standard() : new Syntax(extended, List.copyOf(extensions));
    }
}
