package velour.app.validation;

import velour.http.RecordValidator;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;

/** Binds the {@link RecordValidator}. Hibernate Validator is not loaded until a record with a constraint is sent. */
public final class ValidationProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.singleton(
                RecordValidator.class,
                c -> new AnnotatedRecords(
                        c.get(Site.class), app.config().getString("app.language"), app.clock(), c::make));
    }
}
