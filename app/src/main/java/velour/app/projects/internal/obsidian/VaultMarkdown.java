package velour.app.projects.internal.obsidian;

import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Players;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Rewrites the syntax of Obsidian that Velour does not read, or reads in another way. */
final class VaultMarkdown {
    private static final Pattern SIZED =
            Pattern.compile("!\\[(?:([^]|\\n]*?)\\\\?\\|)?(\\d{1,4})(?:x(\\d{1,4}))?](\\([^()\\n]++\\))");
    private static final Pattern QUERY = Pattern.compile("dataview(js)?|query|base|button");
    private static final Pattern TASK = Pattern.compile("(?m)^([ \\t>]*+(?:[-+*]|\\d++[.)]) )\\[[^]\\sxX]](?= )");
    private static final Pattern VIDEO = Pattern.compile(
            "!\\[[^]\\n]*+]\\(https://(?:(?:www\\.)?youtube\\.com/watch\\?v=|youtu\\.be/)([\\w-]++)[^()\\s]*+\\)");
    private static final Pattern WIKI_LINK = Pattern.compile(
            "(?s)\\$\\$.*?\\$\\$|%%.*?%%|(?<![!\\\\])\\[\\[([^]\\[|#\\n]++)(#[^]\\[|\\n]*+)?(?:\\|([^]\\[\\n]*+))?]](?!\\()");

    private VaultMarkdown() {}

    static void rewrite(ProjectPage page, Vault vault) {
        String written = page.body();
        // Velour's comments open only after a space, and Obsidian's anywhere.
        String text = Prose.replace(
                written,
                Vault.COMMENT,
                comment -> comment.start() == 0 || Character.isWhitespace(written.charAt(comment.start() - 1))
                        ? comment.group()
                        : "");
        text = Prose.replace(text, WIKI_LINK, link -> link(link, page, vault));
        text = Prose.replace(text, VIDEO, video -> Players.youTube(video.group(1), "YouTube video"));
        text = Prose.replace(
                text,
                SIZED,
                image -> "![" + Objects.toString(image.group(1), "") + "]" + image.group(4) + "{width=" + image.group(2)
                        + (image.group(3) == null ? "" : " height=" + image.group(3)) + "}");
        page.body(Prose.replace(text, TASK, task -> task.group(1) + "[x]"));
        CodeBlock.rewrite(page.body(), block -> {
            if (QUERY.matcher(block.language()).matches()) {
                page.note("```" + block.language(), "a query is not run, so it shows as code. Write its result out.");
            }
            return block;
        });
    }

    // In a vault it is usual to link to a note that is yet to be written.
    private static String link(MatchResult link, ProjectPage page, Vault vault) {
        String target =
                Objects.toString(link.group(1), "").replaceFirst("\\\\$", "").strip();
        if (target.isEmpty() || vault.has(target)) {
            return link.group();
        }
        page.note(link.group(), "[[" + target + "]] names nothing that is published, so it shows as plain text.");
        return Prose.literal(link.group(3) != null ? link.group(3) : target + Objects.toString(link.group(2), ""));
    }
}
