package velour.app.reload;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.ObjectName;
import velour.Velour;
import velour.app.Cms;
import velour.http.Response;
import velour.http.Router;

/** The CMS with routes that tell what its process holds on to. */
public final class ProbedCms {
    private ProbedCms() {}

    public static void main(String[] args) {
        System.exit(Velour.run(args, new Cms(), app -> {
            Router router = app.get(Router.class);
            router.get("/probe/objects", request -> Response.text(liveObjects()));
            router.get("/probe/threads", request -> Response.text(threads()));
            router.get("/probe/files", request -> Response.text(String.valueOf(openFiles())));
        }));
    }

    /** Collects the garbage first. */
    private static String liveObjects() throws JMException {
        return (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
    }

    private static String threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    private static long openFiles() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : 0;
    }
}
