package velour.content.format;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What a format says about a project. Only what it names is served. Velour implements it, and may add methods.
 *
 * <p>A <em>file</em> is a path in the {@link Project}. A <em>source</em> is where that file would lie in a content
 * folder: it gives the default URL and the language, and relative links and menu entries are read against it. Its
 * names may start with an underscore. Of two files for one source or path, the first stays.
 */
public interface Translation {
    /**
     * Makes a file a page.
     *
     * @param source ends in {@code .md}, {@code .markdown} or {@code .mdx}, whatever the file's name does
     * @param adapt runs, on any thread, each time that the page or something that it included is read
     */
    void page(String file, String source, Consumer<ProjectPage> adapt);

    /** Adds a page that has no file, and so cannot be edited. */
    void generatedPage(String source, Map<String, ?> frontMatter, String markdown);

    /** Serves a file of any type but Markdown beside the pages, where links find it and it is as private as they are. */
    void asset(String file, String source);

    /** Serves a file to everyone at a path such as {@code img/logo.svg}, as if it lay in {@code public/}. */
    void publicFile(String file, String path);

    /**
     * Says what a site file would hold, in maps, lists, text, numbers and booleans. Where the project has such a file of
     * its own, each key of that one wins.
     *
     * @param source such as {@code _site.yaml}, {@code _site.fr.yaml}, {@code guide/_folder.yaml} or {@code
     *     _data/team.yaml}
     */
    void siteFile(String source, Object value);

    /** Makes a data file available as it is, under a source such as {@code _data/team.toml}. */
    void dataFile(String file, String source);

    /**
     * For a tool that serves no files beside its pages: has the editor store uploads in a folder of {@link #publicFile
     * public files}, which need not exist yet. This serves nothing: name the folder's files as usual. Call it at most
     * once.
     *
     * @param folder its path in the {@link Project}
     * @param path under which that folder is served, such as {@code assets}
     */
    void uploadsIn(String folder, String path);

    /**
     * Says which files the tool would serve once a published page named them. This serves none of them. The editor's
     * preview shows those that lie beside the page and are of a type that can be uploaded, so leave out what the tool
     * excludes. Calls add up.
     *
     * @param files is asked later, on any thread, and must read nothing of the project
     */
    void holdsBack(Predicate<String> files);

    /** Lets pages include from a folder outside the project, which the configuration names. */
    void includesFrom(String folder);

    /** Tells {@code check} of something that does not carry over, with the remedy. The line is counted from 1. */
    void note(String file, int line, String message);
}
