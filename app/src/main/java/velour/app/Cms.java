package velour.app;

import velour.app.accounts.AccountsProvider;
import velour.app.admin.EditorProvider;
import velour.app.api.ApiProvider;
import velour.app.authoring.AuthoringProvider;
import velour.app.check.CheckProvider;
import velour.app.export.ExportProvider;
import velour.app.feeds.FeedsProvider;
import velour.app.images.ImagesProvider;
import velour.app.jobs.JobsProvider;
import velour.app.mail.MailProvider;
import velour.app.projects.ProjectsProvider;
import velour.app.search.SearchProvider;
import velour.app.sources.SourcesProvider;
import velour.app.validation.ValidationProvider;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** The list of the CMS's features. */
public final class Cms implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.register(new ProjectsProvider());
        app.register(new SearchProvider());
        app.register(new ImagesProvider());
        app.register(new FeedsProvider());
        app.register(new ApiProvider());
        app.register(new SourcesProvider());
        app.register(new AuthoringProvider());
        app.register(new CheckProvider());
        app.register(new ExportProvider());
        app.register(new ValidationProvider());
        app.register(new JobsProvider());
        app.register(new MailProvider());
        app.register(new AccountsProvider());
        app.register(new EditorProvider());
    }
}
