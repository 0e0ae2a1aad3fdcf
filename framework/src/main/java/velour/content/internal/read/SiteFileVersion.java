package velour.content.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.matter.DataFiles;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;
import velour.support.UnavailableException;
import velour.support.VelourException;
import velour.support.internal.Decoding;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/**
 * One site file as it was last read.
 *
 * @param value what {@link SiteFiles} is made from: that of the last good version, if this one cannot be read
 * @param hiding the lines of that version which may hide pages
 */
public record SiteFileVersion(StoredFile stored, @Nullable Object value, List<String> hiding, List<Fault> faults) {
    private static final Pattern HIDING =
            Pattern.compile("(?im)^.*\\b(?:readers?|draft|publish(?:ed)?)\\b.*+(?:\\n\\s*+- .*+)*+");

    /** Throws {@link SyntaxException} if these bytes could not be read as that site file. */
    public static void check(String source, byte[] bytes, ContentRules rules) {
        rules.limits().checkSize(bytes.length);
        parse(source, rules.decode(bytes).text(), rules, new ArrayList<>());
    }

    /** Stands for a {@code _folder.yaml} that cannot even be opened, and so withholds all below it. */
    static SiteFileVersion unopened(String source) {
        return new SiteFileVersion(new StoredFile(source, "", 0), FolderFile.BROKEN, List.of(), List.of());
    }

    /** Null if the file has gone. */
    static @Nullable SiteFileVersion read(
            StoredFile file, Store store, ContentRules rules, @Nullable SiteFileVersion known, boolean reread) {
        String source = file.path();
        List<Fault> faults = new ArrayList<>();
        List<String> hiding = List.of();
        try {
            rules.limits().checkSize(file.size());
            byte[] bytes = store.read(file).orElse(null);
            // An editor that saves in place empties the file first. That moment must not show what it hides.
            if (bytes == null || (bytes.length == 0 && !reread && known != null && !known.hiding.isEmpty())) {
                return bytes == null ? null : known;
            }
            Decoding decoded = rules.decode(bytes);
            rules.doubt(decoded).ifPresent(doubt -> faults.add(Fault.warning(source, decoded.faultLine(), doubt)));
            String text = decoded.text();
            hiding = isFolderFile(source)
                    ? HIDING.matcher(text).results().map(MatchResult::group).toList()
                    : hiding;
            return new SiteFileVersion(file, parse(source, text, rules, faults), hiding, faults);
        } catch (UnavailableException e) {
            throw e;
        } catch (VelourException e) {
            Object kept = known != null && known.hiding.containsAll(hiding) ? known.value : null;
            Object value = kept == null && isFolderFile(source) ? FolderFile.BROKEN : kept;
            String problem = e instanceof SyntaxException syntax ? syntax.problem() : String.valueOf(e.getMessage());
            faults.add(Fault.error(
                    source,
                    e instanceof SyntaxException syntax ? syntax.line() : 1,
                    problem
                            + (FolderFile.BROKEN.equals(value)
                                    ? " Until then, the pages below it are withheld."
                                    : "")));
            return new SiteFileVersion(file, value, known == null ? hiding : known.hiding, faults);
        }
    }

    private static Object parse(String source, String text, ContentRules rules, List<Fault> faults) {
        int depth = rules.limits().depth();
        boolean data = SourceNames.isData(source);
        Node own = data
                ? DataFiles.parse(
                        SourceNames.type(source), text, depth, rules.limits().nodes())
                : FrontMatter.yaml(text, depth);
        ProjectDialect dialect = rules.dialect();
        Node root = dialect == null ? own : dialect.siteFile(source, own);
        if (data) {
            return root;
        }
        return isFolderFile(source)
                ? FolderFile.read(root, source, rules.zone(), faults)
                : SiteFile.read(root, source, faults);
    }

    static boolean isFolderFile(String source) {
        return !SourceNames.isData(source) && SourceNames.name(source).startsWith("_folder.");
    }
}
