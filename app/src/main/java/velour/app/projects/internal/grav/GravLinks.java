package velour.app.projects.internal.grav;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.internal.WebText;
import velour.app.projects.internal.ProjectPaths;

/** Reads a link as Grav does, by the names of folders or by slugs, and gives the path of the page or file from the top. */
final class GravLinks {
    private static final Pattern STREAM = Pattern.compile("^(page|user|image|images|theme)://");
    private static final Pattern OPTIONS =
            Pattern.compile("\\?(?:(?:target|classes|id|rel)=[^&#]*+&?|noprocess&?)++(?=#|$)");

    private final GravConfig config;
    private final Map<String, GravFolder> byPath = new HashMap<>();
    private final Map<String, GravFolder> byRoute = new HashMap<>();

    GravLinks(GravConfig config, GravFolder top) {
        this.config = config;
        top.all().forEach(folder -> {
            byPath.put(folder.path, folder);
            byRoute.putIfAbsent(join(folder.route(config.mainLanguage())), folder);
            byRoute.putIfAbsent(folder.place(), folder);
        });
    }

    /** The folder at a route, which may start at another's. */
    Optional<GravFolder> at(GravFolder from, String route) {
        return Optional.ofNullable(
                byRoute.get(join(route.startsWith("/") ? "" : from.route(config.mainLanguage()), route)));
    }

    String resolve(GravFolder from, String written) {
        String theme = config.system().get("pages", "theme").text("quark");
        String link = STREAM.matcher(OPTIONS.matcher(written).replaceFirst(""))
                .replaceFirst(stream -> switch (stream.group(1)) {
                    case "page" -> "/";
                    case "user" -> "/user/";
                    case "theme" -> Matcher.quoteReplacement("/user/themes/" + theme + "/");
                    default -> "/user/images/";
                });
        String typed = link.split("[?#]", 2)[0];
        if (ProjectPaths.isExternal(link) || typed.isEmpty()) {
            return link;
        }
        String name = WebText.decodeLink(typed).replaceFirst("^/user/pages/", "/");
        boolean absolute = name.startsWith("/");
        String path = join(absolute ? config.pages() : from.path, name);
        String route = join(absolute ? "" : from.route(config.mainLanguage()), name);
        String tail = link.substring(typed.length());
        boolean file = !ProjectPaths.type(name).matches("md|html|") && !byPath.containsKey(path);
        GravFolder folder = Stream.of(
                        byPath.get(file || name.endsWith(".md") ? ProjectPaths.folder(path) : path),
                        byRoute.get(file ? ProjectPaths.folder(route) : route))
                .filter(found -> found != null && (!file || found.files.contains(ProjectPaths.name(name))))
                .findFirst()
                .orElse(null);
        // What follows a file's name tells Grav how to crop or to show it.
        String kept = file && (folder != null || route.startsWith("user/")) ? tail.replaceFirst("^\\?[^#]*", "") : tail;
        if (folder == null) {
            return "/" + escaped(route.replaceFirst("^(\\.\\./?)+", "")) + kept;
        }
        return "/" + escaped(join(folder.isHome() && !file ? "" : folder.place(), file ? ProjectPaths.name(name) : ""))
                + kept;
    }
}
