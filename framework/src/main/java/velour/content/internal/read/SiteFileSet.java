package velour.content.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;

/** The site files of a store as they were last read, with what they say together. Immutable. */
record SiteFileSet(Map<String, SiteFileVersion> versions, SiteFiles said) {
    static final SiteFileSet NONE = new SiteFileSet(Map.of(), SiteFiles.NONE);

    /** After a look at some paths. What they say stays the same instance unless a file says something else. */
    SiteFileSet next(Survey survey, Set<String> paths, Store store, ContentRules rules, boolean reread) {
        Map<String, SiteFileVersion> next = new HashMap<>(versions);
        next.keySet().removeIf(source -> paths.contains(source) || SourceNames.isBelowAny(source, paths));
        survey.siteFiles.forEach((source, file) -> {
            SiteFileVersion known = versions.get(source);
            SiteFileVersion read = known != null && known.stored().equals(file) && !reread && !paths.contains(source)
                    ? known
                    : SiteFileVersion.read(file, store, rules, known, reread);
            if (read != null) {
                next.put(source, read);
            }
        });
        survey.unopened.forEach(source -> next.put(source, SiteFileVersion.unopened(source)));
        if (survey.siteFiles.isEmpty() && survey.unopened.isEmpty() && next.size() == versions.size()) {
            return this;
        }
        Map<String, Object> values = values(next);
        return new SiteFileSet(
                next,
                values.equals(values(versions))
                        ? said
                        : new SiteFiles(values, !rules.base().isEmpty()));
    }

    List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        versions.forEach((source, version) -> {
            faults.addAll(version.faults());
            if (source.endsWith(".yml") && versions.containsKey(SourceNames.stem(source) + ".yaml")) {
                faults.add(Fault.error(source, 1, "there is also a .yaml file of this name. Merge the two."));
            }
        });
        return faults;
    }

    private static Map<String, Object> values(Map<String, SiteFileVersion> versions) {
        Map<String, Object> values = new HashMap<>();
        versions.forEach((source, version) ->
                Optional.ofNullable(version.value()).ifPresent(value -> values.put(source, value)));
        return values;
    }
}
