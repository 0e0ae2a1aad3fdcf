package velour.content.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Set;
import velour.support.internal.Node;

/** Turns what the files of another tool's project say into what Velour's own would. Thread-safe. */
public interface ProjectDialect {
    /**
     * A page in Velour's terms, with what did not carry over.
     *
     * @param early whether it shows before its date
     */
    record Adapted(Node.Mapping keys, PageBody body, List<Fault> notes, boolean early) {}

    /**
     * What a text would become as a page, also where there is no such page yet.
     *
     * @param bodies one for each way in which it may be read, before it is saved and after
     * @param included the project's files whose text it takes in as it is, each with the parts that it names
     * @param served the files that saving it would publish, but for pictures and the like among the pages
     */
    record Trial(List<PageBody> bodies, Map<String, Set<String>> included, Set<String> served) {}

    Adapted page(String source, Node.Mapping keys, PageBody body);

    Trial trial(String source, String text);

    /** The sources of the stored pages that take in this one's text as it is. It need not exist. */
    Set<String> includers(String source);

    /** What a site file says, with what the tool's configuration adds. */
    Node siteFile(String source, Node own);

    /**
     * Takes in what has changed on disk, and returns the sources to read again.
     *
     * @param wanted those that the caller will read anyway; the empty path distrusts the watcher
     */
    Set<String> catchUp(Set<String> wanted);

    /** The translation's own faults, and then the engine's, placed where the project's author would look for them. */
    List<Fault> faults(List<Fault> found);

    /** Reads pages as they would be read once this text is saved, since a format may decide much from front matter. */
    ProjectDialect after(String source, String text);

    /** Whether this text could be stored as a new file, and the tool would make no page of it. */
    boolean wouldIgnore(String source, String text);
}
