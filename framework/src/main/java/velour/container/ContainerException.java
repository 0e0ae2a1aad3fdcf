package velour.container;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** A service cannot be built. The message lists each problem with the chain of who asked for it and a remedy. */
public final class ContainerException extends VelourException {
    private final transient List<Problem> problems;

    ContainerException(Problem problem) {
        this(List.of(problem), null);
    }

    ContainerException(List<Problem> problems, @Nullable Throwable cause) {
        super(describe(problems), cause);
        this.problems = problems;
    }

    /** What to throw when building {@code key} failed. Velour's own errors keep their type, which HTTP relies on. */
    static RuntimeException whileBuilding(Object key, Throwable failure) {
        if (failure instanceof ExceptionInInitializerError && failure.getCause() != null) {
            return whileBuilding(key, failure.getCause());
        }
        if (failure instanceof ContainerException inner) {
            return new ContainerException(
                    inner.problems.stream().map(p -> p.neededBy(key)).toList(), inner.getCause());
        }
        if (failure instanceof VelourException clear) {
            return clear;
        }
        if (failure instanceof VirtualMachineError fatal) {
            throw fatal;
        }
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        StackTraceElement[] trace = failure.getStackTrace();
        String where = trace.length == 0 ? "" : "At: " + trace[0];
        return new ContainerException(
                List.of(new Problem(List.of(key), null, name(key) + " threw " + failure, where)), failure);
    }

    Problem first() {
        return problems.get(0);
    }

    static String name(Object key) {
        if (key instanceof Class<?> type) {
            return type.getSimpleName().isEmpty() ? type.getName() : type.getSimpleName();
        }
        return key instanceof String ? "\"" + key + "\"" : key.toString();
    }

    private static String describe(List<Problem> problems) {
        String all = problems.stream().map(Problem::describe).collect(Collectors.joining("\n\n"));
        return problems.size() == 1 ? all : "There are " + problems.size() + " wiring problems.\n\n" + all;
    }

    /** The chain holds keys, outermost first; the site is the parameter or field of the last one. */
    record Problem(List<Object> chain, @Nullable String site, String what, String remedy) {
        Problem(String what, String remedy) {
            this(List.of(), null, what, remedy);
        }

        Problem neededBy(Object key) {
            if (!chain.isEmpty() && chain.get(0).equals(key)) {
                return this;
            }
            List<Object> longer = new ArrayList<>(chain);
            longer.add(0, key);
            return new Problem(longer, site, what, remedy);
        }

        String describe() {
            StringBuilder text = new StringBuilder();
            if (chain.isEmpty()) {
                text.append(Character.toUpperCase(what.charAt(0))).append(what, 1, what.length());
            } else {
                text.append("Cannot build ")
                        .append(name(chain.get(0)))
                        .append(": ")
                        .append(what);
            }
            text.append('.');
            if (chain.size() > 1 || (site != null && !chain.isEmpty())) {
                text.append("\n  Needed by: ")
                        .append(chain.stream().map(ContainerException::name).collect(Collectors.joining(" -> ")))
                        .append(site == null ? "" : " (" + site + ")");
            }
            remedy.lines().forEach(line -> text.append("\n  ").append(line));
            return text.toString();
        }
    }
}
