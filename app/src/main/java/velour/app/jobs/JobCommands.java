package velour.app.jobs;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.support.VelourException;

/** The job:* commands. */
final class JobCommands {
    private JobCommands() {}

    @Command(name = "job:list", description = "List the jobs that are waiting, running or have failed.")
    static final class ListAll implements Runnable {
        @Option(names = "--json", description = "Print JSON, with the payloads.")
        private boolean json;

        private final JobTable table;
        private final Terminal terminal;

        ListAll(JobTable table, Terminal terminal) {
            this.table = table;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            List<JobRun> runs = table.list();
            if (json) {
                terminal.json(runs);
            } else if (runs.isEmpty()) {
                terminal.out().println("No job is waiting.");
            } else {
                terminal.table(
                        List.of("Job", "Run", "State", "Due", "Failures", "Last error"),
                        runs.stream().map(ListAll::row).toList());
            }
        }

        private static List<String> row(JobRun run) {
            return List.of(
                    run.job(),
                    run.id().equals(run.job()) ? run.payload() : run.id(),
                    run.state().name().toLowerCase(Locale.ROOT),
                    run.due()
                            .map(time -> time.truncatedTo(ChronoUnit.SECONDS).toString())
                            .orElse(""),
                    String.valueOf(run.failures()),
                    run.error());
        }
    }

    @Command(name = "job:run", description = "Run the jobs that are due, or one job now.")
    static final class RunNow implements Runnable {
        @Parameters(arity = "0..1", paramLabel = "JOB", description = "A job to run without waiting for its time.")
        private @Nullable String name;

        private final ManualRuns runs;
        private final Terminal terminal;

        RunNow(ManualRuns runs, Terminal terminal) {
            this.runs = runs;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            int ran = name == null ? runs.runDue() : runs.runNow(name);
            if (ran > 0) {
                terminal.out().println("Ran " + count(ran) + ".");
            } else {
                terminal.out()
                        .println(
                                name == null
                                        ? "No job is due."
                                        : "No run of " + name
                                                + " is waiting. job:list shows what is running or has failed.");
            }
        }
    }

    /** A command that changes the runs that its arguments choose. */
    abstract static class OnChosenRuns implements Runnable {
        @Parameters(
                paramLabel = "RUN",
                description = "A run's id, or a job's name for all of its runs that have failed.")
        private List<String> chosen = new ArrayList<>();

        @Option(names = "--all", description = "Every run that has failed.")
        private boolean all;

        final JobTable table;
        final Terminal terminal;

        OnChosenRuns(JobTable table, Terminal terminal) {
            this.table = table;
            this.terminal = terminal;
        }

        /** Refuses the whole command if one argument matches nothing. */
        List<JobRun> choose(Predicate<JobRun> failed) {
            if (chosen.isEmpty() != all) {
                throw new VelourException("Give either --all, or ids or names from job:list.");
            }
            List<JobRun> runs = table.list();
            Set<JobRun> found =
                    new LinkedHashSet<>(all ? runs.stream().filter(failed).toList() : List.of());
            for (String word : chosen) {
                List<JobRun> matches = runs.stream()
                        .filter(run -> run.id().equals(word) || (run.job().equals(word) && failed.test(run)))
                        .toList();
                if (matches.isEmpty()) {
                    throw new VelourException(
                            word + " is neither a run nor a job with a failed run. job:list shows them all.");
                }
                found.addAll(matches);
            }
            return List.copyOf(found);
        }

        int change(List<JobRun> runs, Predicate<JobRun> change) {
            int changed = 0;
            for (JobRun run : runs) {
                if (change.test(run)) {
                    changed++;
                } else {
                    terminal.err().println(run.id() + " is running or has just ended, and is left as it is.");
                }
            }
            return changed;
        }
    }

    @Command(name = "job:retry", description = "Make jobs that have failed due again.")
    static final class Retry extends OnChosenRuns {
        Retry(JobTable table, Terminal terminal) {
            super(table, terminal);
        }

        @Override
        public void run() {
            int changed = change(choose(run -> run.failures() > 0), table::retry);
            terminal.out().println("Made " + count(changed) + " due, for a server or job:run.");
        }
    }

    @Command(name = "job:delete", description = "Delete jobs that have failed or are not wanted.")
    static final class Delete extends OnChosenRuns {
        Delete(JobTable table, Terminal terminal) {
            super(table, terminal);
        }

        @Override
        public void run() {
            terminal.out()
                    .println("Deleted " + count(change(choose(run -> run.due().isEmpty()), table::delete)) + ".");
        }
    }

    private static String count(int jobs) {
        return jobs + (jobs == 1 ? " job" : " jobs");
    }
}
