package velour.app.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Sends the log to standard error, one line for each event. */
public final class StandardLog {
    private static final List<String> TALKATIVE = List.of(
            "io.undertow",
            "org.xnio",
            "org.jboss",
            "org.hibernate.validator",
            "com.zaxxer",
            "org.flywaydb",
            "redis",
            "org.mariadb",
            "com.github.kagkarlsson");

    private StandardLog() {}

    public static void setUp(LoggerContext context) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setLayout(new Line());
        encoder.setCharset(UTF_8);
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(context);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.INFO);
        root.addAppender(console);
        TALKATIVE.forEach(name -> context.getLogger(name).setLevel(Level.WARN));
    }

    private static final class Line extends LayoutBase<ILoggingEvent> {
        @Override
        public String doLayout(ILoggingEvent event) {
            String cause =
                    event.getThrowableProxy() == null ? "" : ThrowableProxyUtil.asString(event.getThrowableProxy());
            // Indenting keeps a line break in a file name or a request from posing as an event of its own.
            String text = (event.getFormattedMessage() + "\n" + cause).strip().replaceAll("\\R", "\n    ");
            return event.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + event.getLevel() + " " + text + "\n";
        }
    }
}
