package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.PageEvents;
import velour.content.PageService;
import velour.events.EventDispatcher;
import velour.site.Site;
import velour.testing.TestApp;

class IndexListenerTest {
    @Test
    void aListenerMayAskTheSiteWhileARequestWaitsForTheIndex(@TempDir Path folder) throws Exception {
        TestApp app =
                TestApp.in(folder).provider(new Cms()).file("content/a.md", "A").boot();
        Site site = app.app().get(Site.class);
        FutureTask<Integer> status = new FutureTask<>(() -> app.get("/a").status());
        Thread request = new Thread(status);
        request.setDaemon(true);
        CompletableFuture<String> link = new CompletableFuture<>();
        app.app().get(EventDispatcher.class).listen(PageEvents.INDEXED, index -> {
            if (request.getState() == Thread.State.NEW) {
                request.start();
                await().until(() -> request.getState() == Thread.State.BLOCKED || !request.isAlive());
                link.complete(site.link("/feed.xml"));
            }
        });
        CompletableFuture<Void> refreshed = CompletableFuture.runAsync(app.app().get(PageService.class)::refresh);
        assertThat(link.get(60, TimeUnit.SECONDS)).isEqualTo("/feed.xml");
        assertThat(status.get(60, TimeUnit.SECONDS)).isEqualTo(200);
        refreshed.join();
        // Not on a failure, as closing would wait for the same locks.
        app.close();
    }
}
