package velour.http;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a browser's form needs beyond routing: to stand for another method, and to be shown again when it is wrong. */
final class PostedForms {
    private static final List<String> METHODS = List.of("PUT", "PATCH", "DELETE");

    private final Pipeline pipeline;

    PostedForms(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /**
     * Routes the request again if its {@code _method} counts. That comes before all middleware, so every guard sees
     * the method that runs. The body is read only where some route could take it this way.
     */
    void applyMethod(Request request, Router router) {
        Exchange exchange = request.exchange();
        if (exchange.diverted || exchange.ready != null || !Form.isSent(request)) {
            return;
        }
        boolean taken = request.route().isPresent();
        List<String> open = METHODS.stream()
                .filter(method -> pipeline.match(method, exchange.path)
                        .filter(route -> !route.methods().contains("POST") && (!taken || route.isOverridingPost()))
                        .isPresent())
                .toList();
        try {
            Optional<String> asked = open.isEmpty()
                    ? Optional.empty()
                    : request.form("_method").map(text -> text.strip().toUpperCase(Locale.ROOT));
            if (asked.filter(open::contains).isPresent()) {
                // A browser sends these methods for no other site, and their routes may count on that.
                router.app().get(SameOrigin.class).check(request);
                exchange.method = asked.get();
                exchange.params = Map.of();
                pipeline.route(exchange);
            }
        } catch (RuntimeException e) {
            pipeline.divert(exchange, refused -> {
                throw e;
            });
        }
    }

    /** What a GET of the same address shows for a form that was refused; null if that says nothing of the reason. */
    @Nullable
    Response showAgain(Request request, Response refused, boolean onPage) {
        Exchange exchange = request.exchange();
        HttpException refusal = exchange.refusal;
        if (refusal == null
                || refusal.status() != refused.status()
                || (refusal.fields().isEmpty() && !(onPage && refusal.status() == 429))
                || !Form.isSent(request)
                || ErrorPages.wantsJson(request)) {
            return null;
        }
        FormState state;
        try {
            state = new FormState(request.form().fields(), refusal);
        } catch (HttpException unreadable) {
            return null;
        }
        Response shown = view(request, state);
        Optional<FormState> fuller = state.withUnreadInMessage();
        if (shown.status() == 200 && fuller.isPresent()) {
            state = fuller.get();
            shown = view(request, state);
        }
        if (shown.status() != 200 || !state.wasShown()) {
            return null;
        }
        List<String> renewed = shown.headerList().all("Set-Cookie");
        for (String cookie : refused.headerList().all("Set-Cookie")) {
            String name = cookie.substring(0, cookie.indexOf('=') + 1);
            if (renewed.stream().noneMatch(other -> other.startsWith(name))) {
                shown = shown.withAddedHeader("Set-Cookie", cookie);
            }
        }
        return shown.with(shown.headerList().withDefaults(refusal.headers()))
                .withStatus(refusal.status())
                .withoutHeader("ETag")
                .withHeader("Cache-Control", "private, no-store");
    }

    private Response view(Request posted, FormState state) {
        Exchange get = posted.exchange().asGet();
        Response shown =
                pipeline.answerInside(new Request(get, posted.attributes()).withAttribute(FormState.class, state));
        posted.exchange().personal |= get.personal;
        return shown;
    }
}
