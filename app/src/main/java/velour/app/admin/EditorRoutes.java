package velour.app.admin;

import jakarta.inject.Provider;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.AdminArea;
import velour.config.Config;
import velour.content.Asset;
import velour.content.InvalidPageException;
import velour.content.PageService;
import velour.content.StaleRevisionException;
import velour.content.Target;
import velour.db.DatabaseException;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** The editor's routes, all for the role editor. What answers them is made on first use. */
record EditorRoutes(
        AdminArea admin,
        Config config,
        Provider<PageService> pages,
        Provider<SourceFiles> sources,
        Provider<TextApi> text,
        Provider<FilesApi> files,
        Provider<HistoryApi> history) {
    void declare() {
        admin.menu("Pages", "", Access.EDITOR);
        admin.files("/editor", "velour/app/admin/files");
        admin.files("/codemirror", "velour/app/admin/codemirror/META-INF/resources/_static");
        route("GET", "", request -> screen(request, "pages", "Pages"));
        route("GET", "/edit", request -> screen(request, "edit", "Edit"));
        route("POST", "/preview", request -> text.get().preview(request));

        route("GET", "/api/source", request -> text.get().open(request));
        route("PUT", "/api/source", request -> text.get().save(request));
        route("POST", "/api/inspect", request -> text.get().inspect(request));
        route("POST", "/api/change", request -> text.get().change(request));
        route("POST", "/api/compare", request -> text.get().compare(request));

        route("GET", "/api/files", request -> files.get().list(request));
        route("GET", "/api/assets/{path*}", this::asset);
        route("POST", "/api/create", request -> files.get().create(request));
        route("POST", "/api/duplicate", request -> files.get().duplicate(request));
        route("POST", "/api/upload", request -> files.get().upload(request));
        route("POST", "/api/share", request -> files.get().share(request));
        route("POST", "/api/delete", request -> files.get().delete(request));
        route("POST", "/api/move", request -> files.get().move(request));
        route("GET", "/api/unfinished", request -> files.get().unfinishedMove());
        route("POST", "/api/finish", request -> files.get().finishMove());

        route("GET", "/api/history", request -> history.get().versions(request));
        route("GET", "/api/deleted", request -> history.get().deleted());
        route("GET", "/api/version", request -> history.get().differences(request));
        route("POST", "/api/restore", request -> history.get().restore(request));
    }

    /** A parameter of the query, which is 0 if it is missing. */
    static long number(Request request, String name) {
        String digits = request.query(name).orElse("0");
        if (!digits.matches("\\d{1,9}")) {
            throw new EditRefusal(400, "The parameter " + name + " is not a whole number.");
        }
        return Long.parseLong(digits);
    }

    private Response screen(Request request, String name, String title) {
        return admin.page(
                request,
                "velour/app/admin/" + name,
                title,
                Map.of("isAdmin", Author.of(request).isAdmin(), "largestUpload", config.getSize("server.max_body")));
    }

    /** Any asset, also one that is withheld with its draft, or held back {@code beside} a page of a project. */
    private Response asset(Request request) {
        Optional<Path> held =
                request.query("beside").flatMap(page -> sources.get().heldBack(page, request.param("path")));
        if (held.isPresent()) {
            return Response.file(held.get()).withHeader("Content-Security-Policy", "sandbox");
        }
        String path = Relocation.sitePath(request.param("path"));
        Asset asset = pages.get().asset(new Target.ToAsset(path)).orElseThrow(() -> EditRefusal.missing(path));
        String type =
                Objects.requireNonNullElse(URLConnection.guessContentTypeFromName(path), "application/octet-stream");
        return asset.response(type).withHeader("Content-Security-Policy", "sandbox");
    }

    private void route(String method, String pattern, Function<Request, Object> action) {
        admin.route(method, pattern, Access.EDITOR, request -> {
            try {
                Object answer = action.apply(request);
                return answer instanceof Response response ? response : Response.json(answer);
            } catch (EditRefusal e) {
                return refusal(e.status(), e, e.line());
            } catch (InvalidPageException e) {
                return refusal(422, e, e.line());
            } catch (StaleRevisionException e) {
                return refusal(409, e, 0);
            } catch (UnavailableException | DatabaseException | HttpException e) {
                throw e;
            } catch (VelourException e) {
                // A path that is not allowed, a page past its budget, or a listener's veto.
                return refusal(422, e, 0);
            }
        });
    }

    private static Response refusal(int status, VelourException cause, int line) {
        return Response.json(Map.of("status", status, "message", String.valueOf(cause.getMessage()), "line", line))
                .withStatus(status);
    }
}
