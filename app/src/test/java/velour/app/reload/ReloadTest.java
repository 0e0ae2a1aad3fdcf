package velour.app.reload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static velour.app.reload.ShopSite.SOURCE;
import static velour.app.reload.ShopSite.expect;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;
import velour.app.Chromium;
import velour.app.Jar;

/** serve --dev, in a process of its own. */
@Tag("slow")
class ReloadTest {
    @TempDir
    Path folder;

    private ShopSite site;

    @BeforeEach
    void write() throws IOException {
        site = new ShopSite(folder);
    }

    @Test
    void eachKindOfEditIsFollowedAndEachFaultIsShownUntilItIsMended() throws Exception {
        try (Jar.Running server = site.program().serve("--dev", "--admin")) {
            String cookie = server.get("/session?put=mine")
                    .headers()
                    .firstValue("Set-Cookie")
                    .orElseThrow();
            expect(server, "/cached", "green");

            site.expression("\"<b>\".missing()");
            Document compile = fault(server, SOURCE + ":15: cannot find symbol");
            assertThat(compile.select("h2").text()).isEqualTo(SOURCE + ":15");
            assertThat(compile.select("mark").text())
                    .isEqualToNormalizingWhitespace("15 String word = \"<b>\".missing();");
            site.expression("\"tea\".substring(9)");
            assertThat(fault(server, "failed to boot").select("mark").text()).contains("substring(9)");
            site.expression("\"\" + app.get(velour.site.Site.class).form(\"a\", page -> true, Shop.class, \"chek\")");
            assertThat(fault(server, "Shop.java:15: shop.Shop has no public method")
                            .select("mark")
                            .text())
                    .contains("chek");
            site.say("black");
            expect(server, "/word", "black 1");
            assertThat(server.get("/cached").body()).contains("black");
            HttpRequest.Builder again =
                    HttpRequest.newBuilder(server.uri("/session")).header("Cookie", cookie.split(";", 2)[0]);
            assertThat(server.send(again).body()).isEqualTo("mine");

            site.files.file("modules/shop/module.json", ShopSite.MANIFEST.replace("1}", "2,}"));
            assertThat(fault(server, "module.json:3").select("mark").text()).contains("2,}");
            site.files.file("modules/shop/module.json", ShopSite.MANIFEST.replace("1}", "2}"));
            expect(server, "/word", "black 2");

            site.files.file("config/shop.yaml", "# hunter2\nprice: dear");
            Document setting = fault(server, "config/shop.yaml:2");
            assertThat(setting.select("mark").text()).isEqualToNormalizingWhitespace("2 price: dear");
            assertThat(setting.text()).doesNotContain("hunter2");
            site.files.file("config/shop.yaml", "price: 3");
            expect(server, "/word", "black 3");

            site.files.file(".env", "SHOP_PRICE=4\nWORD=\"hunter2");
            assertThat(fault(server, ".env:2").text()).doesNotContain("hunter2");
            site.files.file(".env", "SHOP_PRICE=4");
            expect(server, "/word", "black 4");

            site.files.file("routes/web.yaml", "- get: /old\n  redirct: /word");
            assertThat(fault(server, "routes/web.yaml:").select("pre").text()).contains("2    redirct: /word");
            site.files.file("routes/web.yaml", "- get: /old\n  redirect: /word");
            await().until(() -> server.get("/old").statusCode() == 302);

            site.files.file("modules/shop/public/menu.txt", "oolong");
            expect(server, "/menu.txt", "oolong");
            assertThat(site.files.run("module:disable", "shop").exit()).isZero();
            await().until(() -> server.get("/word").statusCode() == 404);

            assertThat(server.out()).containsOnlyOnce("Serving 1 page").containsOnlyOnce("/join?token=");
            String link = server.out().replaceFirst("(?s).*?(/admin/join\\?token=\\S+).*", "$1");
            assertThat(server.get(link).statusCode()).isEqualTo(200);
        }
    }

    @Test
    void aRequestUnderWayEndsOnTheOldCodeAndOneThatComesMeanwhileWaitsForTheNew() throws Exception {
        try (Jar.Running server =
                site.program().env("SERVER_SHUTDOWN_TIMEOUT", "5m").serve("--dev")) {
            Future<HttpResponse<String>> slow = later(server, "/slow");
            Future<HttpResponse<String>> events = later(server, "/events");
            await().until(() ->
                    server.out().contains("slow green") && server.out().contains("streaming green"));

            site.say("black");
            assertThat(events.get().statusCode()).isEqualTo(200);
            Future<HttpResponse<String>> meanwhile = later(server, "/word");
            assertThat(server.out()).doesNotContain("life: closed");
            Files.createFile(folder.resolve("go"));

            assertThat(slow.get().body()).isEqualTo("green1");
            assertThat(meanwhile.get().body()).isEqualTo("black 1");
            server.process().destroy();
            server.process().waitFor();
            assertThat(server.out().lines().filter(line -> line.startsWith("life: ")))
                    .map(line -> line.substring("life: ".length()))
                    .containsExactly(
                            "serving green", "stopping green", "closed", "serving black", "stopping black", "closed");
            assertThat(server.err()).doesNotContain("ERROR", "WARN");
        }
    }

    @Test
    void aBrowserFollowsFromAFaultAtTheStartToItsMendingAndBack() throws Exception {
        site.expression("green");
        site.files.file(".env", "APP_URL=http://127.0.0.1/kb");
        ChromeDriver browser = Chromium.start();
        try (Jar.Running server = site.program().serve("--dev")) {
            browser.get(server.uri("/kb/page").toString());
            assertThat(browser.getPageSource()).contains(SOURCE + ":15");
            site.say("black");
            await().ignoreExceptions().until(() -> browser.getPageSource().contains("<h1>black</h1>"));
            site.say("white");
            await().ignoreExceptions().until(() -> browser.getPageSource().contains("<h1>white</h1>"));
            site.expression("blue");
            await().ignoreExceptions().until(() -> browser.getPageSource().contains("String word = blue;"));
        } finally {
            browser.quit();
        }
    }

    @Test
    void aFaultThatNoSaveCanMendEndsTheCommand() throws Exception {
        Files.delete(folder.resolve("storage/modules.json"));

        Jar.Result result = site.program().run("serve", "--dev", "--port", "0", "--content", "nowhere");

        assertThat(result.exit()).isOne();
        assertThat(result.err()).contains("nowhere");
    }

    @Test
    void withoutTheFlagNothingOfItLoads() throws Exception {
        Files.delete(folder.resolve("storage/modules.json"));
        try (Jar.Running server =
                site.program().jvm("-Xlog:class+load:file=classes.log").serve()) {
            expect(server, "/", "Tea");
            assertThat(site.files.read("classes.log"))
                    .contains("velour.site.ServeCommand")
                    .doesNotContain("velour.reload.");
        }
    }

    private static Document fault(Jar.Running server, String text) throws Exception {
        expect(server, "/word", text);
        HttpResponse<String> page =
                server.send(HttpRequest.newBuilder(server.uri("/word")).header("Accept", "text/html"));
        assertThat(page.statusCode()).isEqualTo(500);
        return Jsoup.parse(page.body());
    }

    private static Future<HttpResponse<String>> later(Jar.Running server, String path) {
        FutureTask<HttpResponse<String>> task = new FutureTask<>(() -> server.get(path));
        new Thread(task).start();
        return task;
    }
}
