package velour.app.jobs;

import com.github.kagkarlsson.scheduler.SchedulerName;
import jakarta.inject.Provider;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.ThreadFactory;

/** What both a server and a command hand to db-scheduler. */
record JobTasks(JobCatalog catalog, JobTable table, Provider<PayloadJson> json, Clock clock) {
    List<JobTask> all() {
        return catalog.all().stream()
                .map(job -> new JobTask(job, table, json, clock))
                .toList();
    }

    // Its default asks the name server for the host's name, which can take seconds.
    static SchedulerName process() {
        return new SchedulerName.Fixed("process " + ProcessHandle.current().pid());
    }

    static ThreadFactory threads(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
