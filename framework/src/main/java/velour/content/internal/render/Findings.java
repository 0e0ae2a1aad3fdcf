package velour.content.internal.render;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Fault;
import velour.content.internal.read.markdown.HeadingIds;

/** What one rendering gathers on its way, from the page and from all that it embeds. */
final class Findings {
    final HeadingIds ids = new HeadingIds();
    final List<RenderedBody.Reference> references = new ArrayList<>();
    final List<RenderedBody.Tag> unknownTags = new ArrayList<>(0);
    final Set<Fault> faults = new LinkedHashSet<>();
    final Set<String> embedded = new TreeSet<>();
    final Set<String> features = new TreeSet<>();

    /** Null unless the rendering is for finding what the sanitizer would remove. Then nothing is removed. */
    @Nullable
    MarkupAudit audit;
}
