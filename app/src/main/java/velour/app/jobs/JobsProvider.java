package velour.app.jobs;

import velour.config.Config;
import velour.console.CommandRegistry;
import velour.db.Database;
import velour.kernel.AppEvents;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Binds {@link Jobs} and adds the job:* commands. Until a job is defined, no thread starts and no database opens. */
public final class JobsProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        Config settings = JobSettings.define(app.config());
        JobCatalog catalog = new JobCatalog();
        app.instance(JobCatalog.class, catalog);
        app.singleton(JobSettings.class, c -> JobSettings.read(settings));
        app.singleton(PayloadJson.class, c -> new PayloadJson());
        app.singleton(JobTable.class);
        app.singleton(
                JobWorkers.class,
                c -> new JobWorkers(c.make(JobTasks.class), c.get(Database.class), c.get(JobSettings.class)));
        app.singleton(Jobs.class);
        app.get(CommandRegistry.class)
                .addReplaceable(JobCommands.ListAll.class)
                .addReplaceable(JobCommands.RunNow.class)
                .addReplaceable(JobCommands.Retry.class)
                .addReplaceable(JobCommands.Delete.class);
    }

    @Override
    public void boot(Application app) {
        JobCatalog catalog = app.get(JobCatalog.class);
        // A wrong setting stops the start only on a site that has a job.
        app.afterBoot(() -> {
            if (!catalog.all().isEmpty()) {
                app.get(JobSettings.class);
            }
        });
        app.events()
                .listen(
                        AppEvents.SERVING,
                        serving -> {
                            catalog.freeze();
                            if (!catalog.all().isEmpty()) {
                                JobWorkers workers = app.get(JobWorkers.class);
                                // First, so that no job meets what another listener has stopped.
                                app.events().listen(AppEvents.STOPPING, stopping -> workers.close(), Integer.MAX_VALUE);
                                workers.start();
                            }
                        },
                        Integer.MIN_VALUE);
    }
}
