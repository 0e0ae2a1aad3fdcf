package velour.http;

import org.slf4j.LoggerFactory;
import velour.http.HttpEvents.Rendering;
import velour.http.HttpEvents.Report;
import velour.kernel.Application;
import velour.support.internal.VitalThreads;

/** Turns anything thrown into a response, even when a listener or the exception handler fails in turn. */
record Failures(Application app) {
    Response respond(Throwable error, Request request) {
        if (isLastingLackOfMemory(error)) {
            VitalThreads.failed(error);
        }
        if (!(error instanceof HttpException answer) || answer.status() >= 500) {
            attempt(error, () -> app.events().fire(HttpEvents.EXCEPTION_REPORTING, new Report(error, request)));
            attempt(error, () -> app.get(ExceptionHandler.class).report(error, request));
        }
        request.exchange().refusal = error instanceof HttpException answer ? answer : null;
        try {
            Response response = app.get(ExceptionHandler.class).render(error, request);
            if (error instanceof HttpException answer) {
                response = response.with(response.headerList().withDefaults(answer.headers()));
            }
            return app.events()
                    .dispatch(HttpEvents.EXCEPTION_RENDERING, new Rendering(error, request, response))
                    .response();
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            log(error, e);
            return Response.text(Statuses.explanation(500)).withStatus(500);
        }
    }

    /** A class whose initialiser once ran out of memory stays unusable until the process ends. */
    private static boolean isLastingLackOfMemory(Throwable error) {
        return error instanceof NoClassDefFoundError
                && error.getCause() instanceof ExceptionInInitializerError first
                && String.valueOf(first.getMessage()).contains(OutOfMemoryError.class.getName());
    }

    private static void attempt(Throwable error, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            log(error, e);
        }
    }

    private static void log(Throwable error, Throwable further) {
        LoggerFactory.getLogger(Failures.class).error("Could not handle {}", error.toString(), further);
    }
}
