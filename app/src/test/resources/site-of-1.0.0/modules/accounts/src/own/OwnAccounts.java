package own;

import com.password4j.Password;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.console.CommandRegistry;
import velour.content.Markdown;
import velour.db.DataMapper;
import velour.db.Query;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.module.BaseModule;
import velour.theme.Theme;

/** Written against 1.0.0, with names that later releases use too. */
public class OwnAccounts extends BaseModule {
    public record User(String name, String digest) {}

    @Command(name = "account:add")
    public static class Add implements Runnable {
        @Parameters
        private String name;

        private final DataMapper mapper;

        public Add(DataMapper mapper) {
            this.mapper = mapper;
        }

        @Override
        public void run() {
            mapper.insert(new User(name, Password.backwards(name)));
        }
    }

    @Override
    public void register(Application app) {
        app.get(CommandRegistry.class).add(Add.class);
    }

    @Override
    public void boot(Application app) {
        Router router = app.get(Router.class);
        router.get(
                "/login",
                request -> Response.json(app.get(DataMapper.class)
                        .findAll(User.class, Query.all().orderBy("name"))));
        router.post(
                "/login",
                request -> Response.text("Posted " + request.form("_method").orElse("")));
        router.alias("same-origin", (request, next) -> next.handle(request).withHeader("X-Origin", "own"));
        router.alias("role", (request, next) -> next.handle(request).withHeader("X-Role", "own"));
        app.get(Theme.class).function("image", arguments -> "a picture of a " + arguments.get(0));
        app.get(Theme.class).function("markdown", arguments -> "plain " + arguments.get(0));
        app.get(Markdown.class)
                .shortcode("include", call -> "From " + call.positional().get(0));
    }
}
