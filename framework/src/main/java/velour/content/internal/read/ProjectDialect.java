package velour.content.internal.read;

import java.util.List;
import velour.support.internal.Node;

/** Turns what the files of another tool's project say into what Velour's own would. Thread-safe. */
public interface ProjectDialect {
    /** A page in Velour's terms, with what did not carry over. */
    record Adapted(Node.Mapping keys, PageBody body, List<Fault> notes) {}

    Adapted page(String source, Node.Mapping keys, PageBody body);

    /** What a site file says, with what the tool's configuration adds. */
    Node siteFile(String source, Node own);
}
