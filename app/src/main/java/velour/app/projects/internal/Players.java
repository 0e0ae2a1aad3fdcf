package velour.app.projects.internal;

import velour.app.internal.WebText;

/** Writes the HTML that embeds a video of another site. */
public final class Players {
    private Players() {}

    /** For a video's id with any query, which must be safe in an attribute. */
    public static String youTube(String video, String title) {
        return at("https://www.youtube-nocookie.com/embed/" + video, title);
    }

    /** For a player's URL, which must be safe in an attribute. */
    public static String at(String url, String title) {
        return "<iframe src=\"%s\" title=\"%s\" loading=\"lazy\" allowfullscreen style=\"width:100%%;aspect-ratio:16/9;border:0\"></iframe>\n"
                .formatted(url, WebText.escapeHtml(title));
    }
}
