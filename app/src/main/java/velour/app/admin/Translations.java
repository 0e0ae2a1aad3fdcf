package velour.app.admin;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.content.SiteIndex;

/** Finds the translations of a file or a folder, which are known by their names. */
record Translations(SourceFiles files) {
    /** Those of a path, given the files at or below it. */
    List<String> of(String path, Collection<String> sources) {
        return List.copyOf(moved(path, path, sources).keySet());
    }

    /** From each of those to where it belongs once the path has another name. */
    Map<String, String> moved(String from, String to, Collection<String> sources) {
        Map<String, String> moved = new LinkedHashMap<>();
        for (SiteIndex language :
                files.pages().index().languages().stream().skip(1).toList()) {
            String tag = language.language();
            for (String source : sources) {
                if (FileNames.isMarkdown(source) && files.exists(tagged(source, tag))) {
                    moved.put(tagged(source, tag), tagged(to + source.substring(from.length()), tag));
                }
            }
            String under = tag + "/" + from;
            for (String source : files.at(under)) {
                if (files.pages().kind(source).isPresent()) {
                    moved.put(source, tag + "/" + to + source.substring(under.length()));
                }
            }
        }
        return moved;
    }

    private static String tagged(String source, String tag) {
        return FileNames.stem(source) + "." + tag + FileNames.ending(source);
    }
}
