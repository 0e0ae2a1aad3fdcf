package velour.content.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Node;

/** What all of {@code _site.yaml}, {@code _folder.yaml} and {@code _data/} say, at one moment. Immutable. */
public final class SiteFiles {
    static final SiteFiles NONE = new SiteFiles(Map.of(), false);

    private final Languages languages;
    private final Map<String, SiteFile> sites = new HashMap<>();

    /** By language, and then by the folder's name without its language. */
    private final Map<String, Map<String, FolderFile>> folders = new HashMap<>();

    private final Map<String, @Nullable Object> data;
    private final boolean mounted;

    /**
     * @param bySource what each file holds: a {@link SiteFile}, a {@link FolderFile}, or the {@link Node} of a data file
     * @param mounted whether the pages are served below a path, where they have no languages
     */
    SiteFiles(Map<String, Object> bySource, boolean mounted) {
        Object top = bySource.getOrDefault("_site.yaml", bySource.get("_site.yml"));
        this.languages = top instanceof SiteFile site && !mounted ? site.languages() : Languages.NONE;
        this.mounted = mounted;
        Map<String, Node> dataFiles = new TreeMap<>();
        new TreeMap<>(bySource).forEach((source, value) -> {
            Languages.FileName name = languages.split(source);
            boolean forNoLanguage =
                    SourceNames.stem(SourceNames.name(name.neutral())).contains(".");
            if (value instanceof Node node) {
                dataFiles.putIfAbsent(SourceNames.stem(source.substring(source.indexOf('/') + 1)), node);
            } else if (value instanceof SiteFile site
                    && SourceNames.stem(name.neutral()).equals("_site")) {
                sites.putIfAbsent(name.language(), site);
            } else if (value instanceof FolderFile folder && !forNoLanguage) {
                folders.computeIfAbsent(name.language(), any -> new TreeMap<>())
                        .merge(SourceNames.folder(name.neutral()), folder, (first, second) -> FolderFile.BROKEN);
            } else if (value instanceof FolderFile folder) {
                Optional.ofNullable(languages.ifListed(source))
                        .ifPresent(unlisted -> folders.computeIfAbsent(unlisted.language(), any -> new TreeMap<>())
                                .put(SourceNames.folder(unlisted.neutral()), folder));
            }
        });
        this.data = nest(dataFiles);
    }

    public Languages languages() {
        return languages;
    }

    public SiteFile site(String language) {
        SiteFile usual = sites.getOrDefault("", SiteFile.NONE);
        return language.isEmpty()
                ? usual
                : sites.getOrDefault(language, SiteFile.NONE).over(usual);
    }

    /** The files that are written for this very language, by folder. */
    public Map<String, FolderFile> folders(String language) {
        return folders.getOrDefault(language, Map.of());
    }

    /** The files under {@code _data/}, nested by folder and named without their endings. */
    public Map<String, @Nullable Object> data() {
        return data;
    }

    public PageContext contextOf(String source) {
        Languages.FileName name = languages.split(source);
        List<FolderFile> above = above(name);
        return folders.isEmpty()
                ? new PageContext(name, List.of(), false)
                : new PageContext(
                        name,
                        above.stream()
                                .map(FolderFile::defaults)
                                .filter(keys -> !keys.entries().isEmpty())
                                .toList(),
                        withholds(source));
    }

    /** Whether a file is shown to nobody, because it cannot be told who may see it. */
    public boolean withholds(String source) {
        return above(source).stream().anyMatch(FolderFile::broken) || missingLanguage(source) != null;
    }

    /**
     * The language of what looks like a translation in a private folder, if {@code _site.yaml} does not list it. That
     * file may be broken or half saved, which must not take the folder's readers away.
     */
    public @Nullable String missingLanguage(String source) {
        Languages.FileName translation = mounted || folders.isEmpty() ? null : languages.ifListed(source);
        if (translation == null) {
            return null;
        }
        List<FolderFile> has = above(source);
        List<FolderFile> wouldHave = above(translation);
        boolean lacksRule = wouldHave.stream().anyMatch(folder -> folder.hides() && !has.contains(folder));
        boolean hasOwnRule = has.stream().anyMatch(folder -> folder.readers() != null && !wouldHave.contains(folder));
        return lacksRule && !hasOwnRule ? translation.tag() : null;
    }

    /** The files of the folders above a source, the nearest first. */
    public List<FolderFile> above(String source) {
        return above(languages.split(source));
    }

    /** Whether the folders above a file let this audience see it. */
    public boolean admit(Audience audience, String source) {
        List<FolderFile> above = above(source);
        return !withholds(source)
                && above.stream()
                        .map(FolderFile::readers)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(audience::isAmong)
                        .orElse(true);
    }

    /** Of all languages. */
    public Stream<FolderFile> allFolders() {
        return folders.values().stream().flatMap(files -> files.values().stream());
    }

    /** Whether every page has the same context under both. */
    boolean readsPagesLike(SiteFiles other) {
        return languages.equals(other.languages) && pageRules().equals(other.pageRules());
    }

    private Set<List<Object>> pageRules() {
        Set<List<Object>> rules = new HashSet<>();
        folders.forEach((language, files) -> files.forEach((folder, file) -> {
            if (file.broken() || !file.defaults().entries().isEmpty()) {
                rules.add(List.of(language, folder, file.broken(), file.defaults()));
            }
        }));
        return rules;
    }

    private List<FolderFile> above(Languages.FileName name) {
        if (folders.isEmpty()) {
            return List.of();
        }
        List<FolderFile> above = new ArrayList<>();
        for (String at = name.neutral(); !at.isEmpty(); ) {
            at = SourceNames.folder(at);
            for (String language : name.language().isEmpty() ? List.of("") : List.of(name.language(), "")) {
                Optional.ofNullable(folders(language).get(at)).ifPresent(above::add);
            }
        }
        return above;
    }

    private static Map<String, @Nullable Object> nest(Map<String, Node> byPath) {
        Map<String, @Nullable Object> level = new TreeMap<>();
        Map<String, Map<String, Node>> below = new TreeMap<>();
        byPath.forEach((path, node) -> {
            int slash = path.indexOf('/');
            if (slash < 0) {
                level.put(path, node.value());
            } else {
                below.computeIfAbsent(path.substring(0, slash), any -> new TreeMap<>())
                        .put(path.substring(slash + 1), node);
            }
        });
        below.forEach((folder, files) -> level.putIfAbsent(folder, nest(files)));
        return Collections.unmodifiableMap(level);
    }
}
