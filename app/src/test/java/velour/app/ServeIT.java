package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
    @TempDir
    Path folder;

    @Test
    void theJarAloneServesAnyFolderLiveAndWritesNothing() throws Exception {
        Path notes = Files.createDirectory(folder.resolve("my notes"));
        Files.writeString(notes.resolve("tea.md"), "# Green");
        try (Jar.Running server = Jar.in(folder).copied().serve("--content", "my notes")) {
            assertThat(server.out()).matches("Serving 1 page at http://127.0.0.1:\\d+/ \\(started in \\d+ ms\\)\\s*");
            assertThat(server.get("/tea").body()).contains("<title>Green");
            Files.writeString(notes.resolve("tea.md"), "# Black");
            await().untilAsserted(() -> assertThat(server.get("/tea").body()).contains("<title>Black"));
            assertThat(server.get("/health").statusCode()).isEqualTo(200);
            assertThat(server.err()).isEmpty();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("velour.jar", "my notes");
    }

    @Test
    void anExportFromTheBareJarKeepsItsOutputAndExitCode() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("content")).resolve("tea.md"), "# Green");
        Jar jar = Jar.in(folder).bare();
        assertThat(jar.run("export", "my copy").out()).startsWith("Exported ");
        assertThat(folder.resolve("my copy/tea/index.html")).content().contains("<title>Green");
        assertThat(jar.run("export").exit()).isEqualTo(2);
    }

    @Test
    @Tag("slow")
    void anExportHoldsFewLargePagesAtOnce() throws Exception {
        Path content = Files.createDirectory(folder.resolve("content"));
        for (int n = 0; n < 100; n++) {
            Files.writeString(content.resolve(n + ".md"), "# Tea\n\n```\n" + "<a&b>\n".repeat(60_000) + "```\n");
        }
        Jar.Result result =
                Jar.in(folder).jvm("-Xmx96m").env("EXPORT_SEARCH", "false").run("export", "copy");
        assertThat(result.out()).as(result.err()).startsWith("Exported ");
    }

    @Test
    void aMistakeIsOneLineWithItsRemedy() throws Exception {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertOneLine(Jar.in(folder).run("--port", "" + busy.getLocalPort()), "" + busy.getLocalPort(), "--port");
        }
        assertOneLine(Jar.in(folder).run("serve", "--content", "nowhere"), "nowhere", "--content");
        assertOneLine(Jar.in(folder).run("serve", "--site", "nowhere"), "nowhere", "--site");
        assertOneLine(Jar.in(folder).env("SERVER_PORT", "eighty").run(), "SERVER_PORT", "whole number");
    }

    @Test
    void aPlainCommandLineNeedsNoPicocliAndAnyOtherGetsIt() throws Exception {
        Files.writeString(folder.resolve("mkdocs.yml"), "site_name: Tea");
        Files.writeString(Files.createDirectory(folder.resolve("docs")).resolve("index.md"), "# Tea");
        try (Jar.Running server = Jar.in(folder)
                .jvm("-Xlog:class+load:file=classes.log")
                .serve("--host", "127.0.0.1", "--content", "docs")) {
            await().untilAsserted(() -> assertThat(server.out()).contains("try: velour serve --project ."));
            assertThat(folder.resolve("classes.log"))
                    .content()
                    .contains("velour.site.ServeCommand")
                    .doesNotContain("picocli.CommandLine ");
        }
        for (String line : List.of("--port 0 --port 0", "--port", "--host --port 0", "--port 0 extra", "--prot 0")) {
            Jar.Result result = Jar.in(folder).run(("serve " + line).split(" "));
            assertThat(result.exit()).as(line).isEqualTo(2);
            assertThat(result.err()).as(line).containsAnyOf("Usage: velour serve", "Possible solutions");
        }
    }

    @Test
    void theLogIsOneLineAnEventUnlessAFileOfLogbacksSaysOtherwise() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("content")).resolve("bad.md"), "---\ntitle: Tea");
        Files.writeString(folder.resolve("log.xml"), """
                <configuration>
                  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                    <target>System.err</target><encoder><pattern>Own: %msg%n</pattern></encoder>
                  </appender>
                  <root level="WARN"><appender-ref ref="out"/></root>
                </configuration>
                """);
        try (Jar.Running server = Jar.in(folder).serve()) {
            assertThat(server.err()).hasLineCount(1).matches("\\S+Z WARN bad\\.md:1: .*\\s*");
        }
        try (Jar.Running server =
                Jar.in(folder).jvm("-Dlogback.configurationFile=log.xml").serve()) {
            assertThat(server.err()).hasLineCount(1).startsWith("Own: bad.md:1: ");
        }
    }

    @Test
    void sigtermFinishesARequestInFlight() throws Exception {
        int size = 40_000_000;
        Files.write(Files.createDirectory(folder.resolve("public")).resolve("big.bin"), new byte[size]);
        try (Jar.Running server = Jar.in(folder).serve();
                Socket socket = new Socket(
                        InetAddress.getLoopbackAddress(), server.uri("/").getPort())) {
            socket.getOutputStream()
                    .write("GET /big.bin HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n"
                            .getBytes(StandardCharsets.US_ASCII));
            assertThat(socket.getInputStream().read()).isEqualTo('H');
            server.process().toHandle().destroy();
            await().until(() -> refuses(server));
            assertThat(socket.getInputStream().readAllBytes().length).isGreaterThan(size);
            assertThat(server.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    private static boolean refuses(Jar.Running server) throws InterruptedException {
        try {
            return server.get("/health").statusCode() == 503;
        } catch (IOException e) {
            return true;
        }
    }

    private static void assertOneLine(Jar.Result result, String... words) {
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).hasLineCount(1).contains(words);
    }
}
