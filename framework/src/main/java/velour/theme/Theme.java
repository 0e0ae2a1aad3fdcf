package velour.theme;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.events.Event;
import velour.events.EventDispatcher;
import velour.support.VelourException;
import velour.support.internal.FolderWatcher;
import velour.support.internal.Hints;
import velour.support.internal.Lazy;
import velour.support.internal.Reads;
import velour.support.internal.Urls;
import velour.theme.internal.OriginalFunctions;

/**
 * The {@code theme} service. A file is looked for in the site's theme, its parents, the default theme, and then the
 * added folders. View {@code team} is {@code team.peb}, or else {@code layouts/team.peb}. Thread-safe.
 */
public final class Theme implements AutoCloseable {
    /** Fired when a file of the theme, or what templates can use, has changed. */
    public static final Event<Theme> CHANGED = new Event<>("theme.changed", Theme.class);

    static final String ASSETS = "/_theme/";

    private final Path themes;
    private final String name;
    private final Locale locale;
    private final boolean poll;
    private final boolean developing;
    private final Supplier<TemplateFilters> filters;
    private final EventDispatcher events;
    private final List<Path> added = new ArrayList<>();
    private final Map<String, TemplateFunction> functions = new HashMap<>();
    private final Set<String> replaceable = new HashSet<>();
    private final Map<String, TemplateFunction> originals = new ConcurrentHashMap<>();
    private final Map<String, Supplier<?>> variables = new HashMap<>();
    private final Set<Class<?>> exposed = new HashSet<>();
    private final Map<Path, FolderWatcher> watchers = new HashMap<>();
    private List<Path> chain;
    private boolean watching;
    private volatile State state;

    Theme(
            Path themes,
            String name,
            Locale locale,
            boolean poll,
            boolean developing,
            Supplier<TemplateFilters> filters,
            EventDispatcher events) {
        this.themes = themes;
        this.name = name;
        this.locale = locale;
        this.poll = poll;
        this.developing = developing;
        this.filters = filters;
        this.events = events;
        this.chain = ThemeFiles.chain(themes, name);
        this.state = new State();
    }

    /**
     * Renders a view. Values are escaped as HTML unless the template says {@code raw}.
     *
     * @throws VelourException naming the file and line, if a template is missing or wrong
     */
    public String render(String view, Map<String, ?> model) {
        State now = state;
        return now.templates().render(view, withShared(now, model));
    }

    /** What {@link #render} gives, in UTF-8. For the body of a response, this is quicker than encoding that text. */
    public byte[] renderBytes(String view, Map<String, ?> model) {
        State now = state;
        Utf8Writer out = new Utf8Writer();
        now.templates().render(view, withShared(now, model), out);
        return out.bytes();
    }

    /** Renders a view as plain text, such as a mail's: nothing is escaped, and a line break after a tag stays. */
    public String renderText(String view, Map<String, ?> model) {
        State now = state;
        return now.textTemplates().render(view, withShared(now, model));
    }

    private static Map<String, Object> withShared(State now, Map<String, ?> model) {
        Map<String, Object> all = new HashMap<>(model);
        now.shared.forEach((key, value) -> all.computeIfAbsent(key, absent -> {
            Reads.noteCall(value);
            return value.get();
        }));
        return all;
    }

    public boolean exists(String view) {
        return state.templates().resourceExists(view);
    }

    /** The words for a language tag such as {@code fr} or {@code pt-BR}. */
    public Words words(String language) {
        State now = state;
        return now.words.computeIfAbsent(language, tag -> new Words(now.files, tag));
    }

    /** The names of the built-in theme's files. */
    public List<String> defaultFiles() {
        return List.copyOf(ThemeFiles.listPacked(""));
    }

    /** One of the {@link #defaultFiles}, as it is in the jar. */
    public Optional<byte[]> defaultFile(String name) {
        return ThemeFiles.packed(name).map(ThemeFiles.Found::bytes);
    }

    /**
     * A file that replaces part of the default frame, in a theme whose {@code theme.yaml} has no {@code written_for}.
     * Such a theme may know only the manual's frame, and so keeps it.
     */
    public Optional<String> unversionedFile() {
        return state.unversionedFile.get();
    }

    /** Parses these views now, so that the first visitor need not wait for that. */
    public void preload(String... views) {
        for (String view : views) {
            state.templates().compile(view);
        }
    }

    /** The site-relative URL of a file under assets/, which changes with the file, so browsers may keep it for good. */
    public String asset(String name) {
        State now = state;
        Assets.Asset asset = now.assets
                .find(name)
                .orElseThrow(() -> new VelourException("The theme has no assets/" + name + "."
                        + Hints.didYouMean(name, now.files.list("assets/")) + " Add the file, or change the name."));
        return ASSETS + Urls.encodePath(name) + "?v=" + asset.fingerprint();
    }

    /** The site-relative URLs of all assets, without fingerprints. */
    public List<String> assets() {
        return state.files.list("assets/").stream()
                .map(file -> ASSETS + Urls.encodePath(file))
                .toList();
    }

    /** Adds a folder that is laid out like a theme. Every theme overrides its files. */
    public void addPath(Path folder) {
        change(() -> added.add(folder.toAbsolutePath().normalize()));
    }

    /** Adds a function for templates, or replaces one. */
    public void function(String name, TemplateFunction function) {
        change(() -> {
            functions.put(name, function);
            replaceable.remove(name);
        });
    }

    /** Adds a function that gives way to any other of that name, earlier or later, and to a template's macro. */
    public void replaceableFunction(String name, TemplateFunction function) {
        change(() -> {
            originals.putIfAbsent(name, function);
            if (functions.putIfAbsent(name, function) == null) {
                replaceable.add(name);
            }
        });
    }

    /** Gives every view a variable, which is asked for at each rendering unless the model has that name. */
    public void share(String name, Supplier<?> value) {
        change(() -> variables.put(name, value));
    }

    /**
     * Lets templates call any public method of these types, which should be read-only. Otherwise they reach only text,
     * dates, collections, record components and getters.
     */
    public void expose(Class<?>... types) {
        change(() -> exposed.addAll(List.of(types)));
    }

    /** Follows edits on disk from now on. Serving starts this. */
    public void watch() {
        // Held throughout, so that a second caller does not return before watching has begun.
        synchronized (this) {
            if (!watching) {
                change(() -> watching = true);
            }
        }
    }

    @Override
    public synchronized void close() {
        watching = false;
        watchers.values().forEach(FolderWatcher::close);
        watchers.clear();
    }

    /** As {@link OriginalFunctions#call}. */
    Optional<String> callOriginal(String name, List<Object> arguments) {
        return Optional.ofNullable(originals.get(name)).map(function -> {
            Reads.noteCall(function);
            return String.valueOf(function.call(arguments));
        });
    }

    Assets currentAssets() {
        return state.assets;
    }

    private void change(Runnable edit) {
        synchronized (this) {
            edit.run();
            State next = new State();
            if (watching) {
                for (Path folder : next.files.folders()) {
                    watchers.computeIfAbsent(
                            folder, root -> FolderWatcher.start(root, poll, paths -> change(this::reread)));
                }
            }
            state = next;
        }
        events.fire(CHANGED, this);
    }

    private void reread() {
        try {
            chain = ThemeFiles.chain(themes, name);
        } catch (VelourException e) {
            LoggerFactory.getLogger(Theme.class).error("{}", e.getMessage());
        }
    }

    /** The theme between two changes. */
    private final class State {
        final ThemeFiles files = new ThemeFiles(chain, List.copyOf(added));
        final Assets assets = new Assets(files);
        final Map<String, Words> words = new ConcurrentHashMap<>();
        final Map<String, Supplier<?>> shared = Map.copyOf(variables);
        private final Map<String, TemplateFunction> callable = Map.copyOf(functions);
        private final Set<Class<?>> open = Set.copyOf(exposed);
        private final Set<String> yielding = Set.copyOf(replaceable);
        final Lazy<Optional<String>> unversionedFile = new Lazy<>(files::unversionedFile);
        private @Nullable Templates templates;
        private @Nullable Templates textTemplates;

        synchronized Templates templates() {
            if (templates == null) {
                templates = engine(true);
            }
            return templates;
        }

        synchronized Templates textTemplates() {
            if (textTemplates == null) {
                textTemplates = engine(false);
            }
            return textTemplates;
        }

        private Templates engine(boolean html) {
            return new Templates(
                    files,
                    new TemplateFunctions(callable, yielding, open),
                    filters.get(),
                    open,
                    locale,
                    html,
                    html && developing);
        }
    }
}
