package velour.theme;

import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.cache.tag.NoOpTagCache;
import io.pebbletemplates.pebble.error.ClassAccessException;
import io.pebbletemplates.pebble.error.LoaderException;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.Extension;
import io.pebbletemplates.pebble.loader.Loader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.Text;
import velour.theme.internal.SiteState;

/** A Pebble engine over one state of the theme. Pebble's cache ignores edits, so an edit makes a new one of these. */
final class Templates implements Loader<String> {
    private final ThemeFiles files;
    private final PebbleEngine engine;
    private final Map<String, Optional<ThemeFiles.Found>> found = new ConcurrentHashMap<>();

    Templates(
            ThemeFiles files,
            Extension functions,
            Extension filters,
            Set<Class<?>> exposed,
            Locale locale,
            boolean html,
            boolean developing) {
        this.files = files;
        PebbleEngine.Builder builder = new PebbleEngine.Builder();
        if (developing) {
            builder.extension(new AbsentRequest(view ->
                    find(view).map(file -> Text.read(file.bytes(), view)).orElse("")));
        }
        this.engine = builder.loader(this)
                .extension(functions, filters)
                // Nothing tells {% cache %} of an edit, and whole pages are cached already.
                .tagCache(new NoOpTagCache())
                .defaultLocale(locale)
                .autoEscaping(html)
                .newLineTrimming(html)
                .greedyMatchMethod(true)
                .methodAccessValidator(new AllowedMethods(exposed))
                .addEscapingStrategy("html", Text::escapeHtml)
                .build();
    }

    String render(String view, Map<String, Object> model) {
        StringWriter out = new StringWriter(8192);
        render(view, model, out);
        return out.toString();
    }

    void render(String view, Map<String, Object> model, Writer out) {
        try {
            engine.getTemplate(view)
                    .evaluate(out, model, model.get("site") instanceof SiteState site ? site.locale() : null);
        } catch (PebbleException e) {
            throw explain(view, e);
        } catch (StackOverflowError e) {
            throw new VelourException(
                    describe(view) + ": a template extends or calls itself without end. Break the loop.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void compile(String view) {
        try {
            engine.getTemplate(view);
        } catch (PebbleException e) {
            throw explain(view, e);
        }
    }

    // Pebble wraps one error in another. The innermost that has a line is the one to mend.
    private VelourException explain(String view, PebbleException failure) {
        String place = describe(view);
        String message = failure.getPebbleMessage();
        Throwable root = failure;
        for (Throwable e = failure; e != null; e = e.getCause()) {
            root = e;
            if (e instanceof PebbleException pebble && pebble.getLineNumber() != null && pebble.getFileName() != null) {
                place = describe(pebble.getFileName()) + ":" + pebble.getLineNumber();
            }
            if (e instanceof ClassAccessException denied) {
                message =
                        denied.getPebbleMessage() + ". Pass a record or a map, or call theme.expose(..) for its type.";
            } else if (e.getMessage() != null) {
                message = e instanceof PebbleException pebble ? pebble.getPebbleMessage() : e.getMessage();
            }
        }
        return new VelourException(place + ": " + message + lineInModule(root), failure);
    }

    /** The log has no trace of a template's fault, so this says where in a module that it called. */
    private static String lineInModule(Throwable root) {
        return Arrays.stream(root.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().startsWith("io.pebbletemplates."))
                .filter(frame -> frame.getClassLoaderName() != null
                        && !frame.getClassLoaderName().matches("app|platform"))
                .findFirst()
                .map(frame -> "\n  In " + frame.getClassName() + "." + frame.getMethodName() + " ("
                        + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    private List<String> views() {
        return files.list("").stream()
                .filter(name -> name.endsWith(".peb"))
                .map(name -> name.replaceFirst("^layouts/", "").replaceFirst("\\.peb$", ""))
                .toList();
    }

    private String describe(String view) {
        return find(view).map(Object::toString).orElse(view);
    }

    private Optional<ThemeFiles.Found> find(String view) {
        // Names may come from pages or visitors, so the memory of them is bounded.
        if (found.size() > 10_000) {
            found.clear();
        }
        return found.computeIfAbsent(view, name -> {
            String file = name.endsWith(".peb") ? name : name + ".peb";
            return files.find(file).or(() -> files.find("layouts/" + file));
        });
    }

    @Override
    public Reader getReader(String view) {
        ThemeFiles.Found file = find(view)
                .orElseThrow(() -> new LoaderException(
                        null,
                        "there is no template " + view + "." + Hints.didYouMean(view, views())
                                + " Add it to the theme."));
        return new StringReader(Text.read(file.bytes(), "The template " + view));
    }

    @Override
    public boolean resourceExists(String view) {
        return find(view).isPresent();
    }

    @Override
    public String createCacheKey(String view) {
        return view;
    }

    // Names always start at the theme's root, so that an overridden file still finds its neighbours.
    @Override
    public @Nullable String resolveRelativePath(String path, String anchor) {
        return null;
    }

    @Override
    public void setCharset(String charset) {}

    @Override
    public void setPrefix(String prefix) {}

    @Override
    public void setSuffix(String suffix) {}
}
