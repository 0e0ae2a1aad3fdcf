package velour.http;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import velour.config.Config;
import velour.http.internal.Body;
import velour.http.internal.Headers;
import velour.http.internal.Incoming;
import velour.http.internal.UrlEncoding;
import velour.http.internal.Wire;
import velour.kernel.SiteUrl;

/** The application as a function from request to response. The server, tests and export all go through it. */
public final class HttpKernel {
    private final Router router;
    private final TrustedProxies proxies;
    private final BodyBudget bodies = new BodyBudget();
    private final long maxBody;
    private final String mount;
    private final String decodedMount;

    HttpKernel(Router router, Config config, SiteUrl site) {
        this.router = router;
        this.proxies = new TrustedProxies(config.getList("server.trusted_proxies"));
        this.maxBody = config.getSize("server.max_body");
        this.mount = site.mount();
        this.decodedMount = UrlEncoding.decode(mount);
    }

    /** Answers on the calling thread, as the server would. A failure comes back as an error response. */
    public Response handle(Request given) {
        Pipeline pipeline = router.pipeline();
        Request request = admit(pipeline, given.incoming(), given.attributes(), 0);
        Response response = answer(pipeline, request);
        given.exchange().personal |= request.isPersonal();
        if (!request.method().equals("HEAD")) {
            return response;
        }
        Headers headers = response.headerList();
        return new Response(
                response.status(),
                response.length() < 0 ? headers : headers.set("Content-Length", String.valueOf(response.length())),
                Body.Bytes.EMPTY);
    }

    /** Answers on the IO thread when nothing on the way can block, and otherwise on a worker. */
    void serve(Wire wire) {
        Pipeline pipeline = router.pipeline();
        Request request = admit(pipeline, wire, Map.of(), wire.oversized());
        Response ready = pipeline.ready(request);
        request.exchange().ready = ready;
        if (ready == null || Delivery.isSlow(request, ready)) {
            wire.dispatch(() -> send(wire, answerOnWorker(pipeline, request)));
        } else {
            send(wire, answer(pipeline, request));
        }
    }

    private Response answerOnWorker(Pipeline pipeline, Request request) {
        SpooledBody spool = new SpooledBody(bodies);
        request.exchange().spool = spool;
        try {
            return request.exchange().mayHaveLargeBody()
                    ? onNewThread(() -> answer(pipeline, request))
                    : answer(pipeline, request);
        } finally {
            spool.release();
        }
    }

    /**
     * When an array is written to a channel, the JDK keeps a native buffer of its size until the thread ends. Workers
     * that had each stored one upload would hold more than the budget allows, and for good.
     */
    private static Response onNewThread(Supplier<Response> work) {
        FutureTask<Response> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "velour upload");
        thread.setDaemon(true);
        thread.start();
        try {
            thread.join();
            return task.get();
        } catch (InterruptedException stopping) {
            task.cancel(true);
            Thread.currentThread().interrupt();
            return Response.empty(503);
        } catch (ExecutionException e) {
            throw new IllegalStateException("A request with a body could not be answered", e.getCause());
        }
    }

    private static void send(Wire wire, Response response) {
        wire.send(response.status(), response.headerList(), response.body());
    }

    private Response answer(Pipeline pipeline, Request request) {
        return Delivery.finish(request, pipeline.run(request).mountedAt(mount));
    }

    private Request admit(Pipeline pipeline, Incoming in, Map<Class<?>, Object> attributes, int oversized) {
        String whole = RequestPath.normalize(in.rawPath());
        boolean inside =
                whole != null && whole.startsWith(decodedMount) && whole.startsWith("/", decodedMount.length());
        String path = whole == null ? "/" : inside ? whole.substring(decodedMount.length()) : whole;
        Exchange exchange = new Exchange(in, path, proxies, maxBody);
        exchange.mount = mount;
        exchange.services = router.app();
        if (oversized != 0) {
            pipeline.divert(exchange, refusal(new HttpException(oversized)));
        } else if (whole == null) {
            pipeline.divert(exchange, refusal(new HttpException(400, "The address is not a valid path.")));
        } else if (exchange.announcesTooMuch()) {
            pipeline.divert(exchange, refusal(exchange.tooLarge()));
        } else if (inside) {
            pipeline.route(exchange);
        } else if (whole.equals(decodedMount) || whole.equals("/")) {
            String query = in.rawQuery().isEmpty() ? "" : "?" + in.rawQuery();
            pipeline.divert(exchange, request -> Response.redirect(mount + "/" + query));
        } else {
            pipeline.divert(exchange, refusal(new HttpException(404)));
        }
        return new Request(exchange, attributes);
    }

    private static Handler refusal(HttpException reason) {
        return request -> {
            throw reason;
        };
    }
}
