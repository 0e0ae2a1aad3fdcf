package velour.app.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LogbackServiceProvider;
import ch.qos.logback.core.CoreConstants;
import org.slf4j.LoggerFactory;

/** Logback without its search for a configuration, which takes a twentieth of a start and ends at {@link StandardLog}. */
public final class QuickLogback extends LogbackServiceProvider {
    private static final String PROVIDER = "slf4j.provider";
    private static final String VERBOSITY = "slf4j.internal.verbosity";

    /** Starts SLF4J: with this provider, unless the operator has set any property of SLF4J or logback. */
    public static void start() {
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith("slf4j.") || name.startsWith("logback.")) {
                LoggerFactory.getILoggerFactory();
                return;
            }
        }
        System.setProperty(PROVIDER, QuickLogback.class.getName());
        // Or SLF4J announces the choice.
        System.setProperty(VERBOSITY, "WARN");
        LoggerFactory.getILoggerFactory();
        System.clearProperty(PROVIDER);
        System.clearProperty(VERBOSITY);
    }

    @Override
    public void initialize() {
        LoggerContext context = (LoggerContext) getLoggerFactory();
        context.setName(CoreConstants.DEFAULT_CONTEXT_NAME);
        context.setMDCAdapter(getMDCAdapter());
        StandardLog.setUp(context);
        context.start();
    }
}
