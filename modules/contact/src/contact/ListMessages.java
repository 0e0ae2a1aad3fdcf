package contact;

import org.jspecify.annotations.NullMarked;
import picocli.CommandLine.Command;
import velour.console.Terminal;
import velour.db.DataMapper;
import velour.db.Query;

@NullMarked
@Command(name = "contact:list", description = "Print the contact form's messages as JSON, the newest first.")
record ListMessages(DataMapper mapper, Terminal terminal) implements Runnable {
    @Override
    public void run() {
        terminal.json(mapper.findAll(Inbox.ContactMessage.class, Query.all().orderByDescending("id")));
    }
}
