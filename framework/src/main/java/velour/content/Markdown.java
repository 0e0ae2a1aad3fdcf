package velour.content;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.commonmark.Extension;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.PageLimits;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.ShortcodeTag;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.render.BodyRenderer;
import velour.content.internal.render.ModuleOutput;
import velour.content.internal.render.RenderHooks;
import velour.events.EventDispatcher;
import velour.support.VelourException;
import velour.support.internal.Changeable;
import velour.support.internal.Lazy;
import velour.support.internal.Reads;

/**
 * Turns Markdown into HTML: the {@code markdown} service. Modules add commonmark extensions and shortcodes here, and
 * pages use them from then on. Thread-safe.
 */
public final class Markdown {
    /**
     * The payload of {@link PageEvents#MARKDOWN_PARSED}, which is also fired for each file that a page embeds. The page
     * is null when the Markdown is not a page's.
     */
    public record Parsed(@Nullable Page page, Node document) {}

    private final boolean extended;
    private final boolean sanitize;
    private final EventDispatcher events;
    private final List<Extension> extensions = new CopyOnWriteArrayList<>();
    private final Map<String, Shortcode> shortcodes = new ConcurrentHashMap<>();
    private final List<Function<String, Optional<Shortcode>>> lookups = new CopyOnWriteArrayList<>();
    private final List<ImageAttributes> images = new CopyOnWriteArrayList<>();
    private final PageLimits limits;
    private final Changeable setUp = new Changeable();
    private final ModuleOutput shortcodeOutput;
    private volatile Lazy<Syntax> syntax = new Lazy<>(this::buildSyntax);

    Markdown(
            boolean extended,
            boolean sanitize,
            PageLimits limits,
            ModuleOutput shortcodeOutput,
            EventDispatcher events) {
        this.shortcodeOutput = shortcodeOutput;
        this.limits = limits;
        this.extended = extended;
        this.sanitize = sanitize;
        this.events = events;
    }

    /**
     * Renders text that is not a page: it has no front matter, its links stay as written, and its title stays in.
     *
     * @throws VelourException if it is past a page's budget even with its tables left as text
     */
    public String render(String markdown) {
        String text = markdown.replace("\r\n", "\n");
        try {
            return limits.within(() -> BodyRenderer.text(hooks(null), text));
        } catch (Budget.Exceeded e) {
            Syntax withoutTables = new Syntax(extended, false, List.copyOf(extensions));
            return limits.within(() -> BodyRenderer.text(new Hooks(null, withoutTables, false), text));
        }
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

    /** Adds attributes to the images that lie beside pages. Where two additions give the same one, the first wins. */
    public void images(ImageAttributes addition) {
        images.add(addition);
        invalidate();
    }

    /** Makes pages render afresh. Call it when a shortcode would give other output than before. */
    public void invalidate() {
        setUp.changed();
    }

    List<ImageAttributes> images() {
        return images;
    }

    /** For one rendering. */
    RenderHooks hooks(@Nullable Page page) {
        setUp.noteRead();
        return new Hooks(page, syntax.get(), false);
    }

    private Optional<Shortcode> find(String name) {
        return Optional.ofNullable(shortcodes.get(name))
                .or(() -> lookups.stream()
                        .flatMap(lookup -> {
                            Reads.noteCall(lookup);
                            return lookup.apply(name).stream();
                        })
                        .findFirst());
    }

    private Syntax buildSyntax() {
        return extended && extensions.isEmpty() ? Syntax.standard() : new Syntax(extended, List.copyOf(extensions));
    }

    private final class Hooks implements RenderHooks {
        private final @Nullable Page page;
        private final Syntax used;
        private final boolean included;
        private final Map<String, Optional<Shortcode>> found = new HashMap<>();

        Hooks(@Nullable Page page, Syntax used, boolean included) {
            this.included = included;
            this.page = page;
            this.used = used;
        }

        @Override
        public Syntax syntax() {
            return used;
        }

        @Override
        public boolean isStandard() {
            return extended && !isHooked();
        }

        @Override
        public boolean sanitizes() {
            return sanitize;
        }

        @Override
        public Node parsed(Node document) {
            if (isHooked()) {
                Reads.noteEverything();
            }
            return events.dispatch(PageEvents.MARKDOWN_PARSED, new Parsed(included ? null : page, document))
                    .document();
        }

        @Override
        public RenderHooks forIncluded() {
            return new Hooks(page, used, true);
        }

        @Override
        public boolean hasShortcode(String name) {
            return found.computeIfAbsent(name, Markdown.this::find).isPresent();
        }

        @Override
        public String shortcode(ShortcodeTag tag, @Nullable String body) {
            Shortcode shortcode =
                    found.getOrDefault(tag.name(), Optional.empty()).orElseThrow();
            Reads.noteCall(shortcode);
            if (page != null) {
                shortcodeOutput.noteRead(page.source());
            }
            return shortcode.render(new Shortcode.Call(
                    tag.name(), Collections.unmodifiableMap(tag.args()), List.copyOf(tag.positional()), body, page));
        }

        private boolean isHooked() {
            return !extensions.isEmpty() || events.hasListeners(PageEvents.MARKDOWN_PARSED);
        }
    }
}
