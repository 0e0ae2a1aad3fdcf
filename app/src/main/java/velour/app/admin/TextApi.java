package velour.app.admin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import velour.app.accounts.internal.AdminArea;
import velour.app.internal.Sha256;
import velour.content.InvalidPageException;
import velour.content.Page;
import velour.content.SourceKind;
import velour.content.UnsafeMarkup;
import velour.content.WorkingCopy;
import velour.http.Request;
import velour.http.Response;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** What the editor asks about the one file that it has open. Of these, only {@link #save} stores anything. */
record TextApi(
        SourceFiles files,
        Saves saves,
        Restores restores,
        SaveGuard guard,
        MatterForm form,
        Publishing publishing,
        LivePreview preview,
        PageTree tree,
        AdminArea admin) {
    record Text(String source, String text) {}

    /** @param fingerprint of the stored version that the text began as */
    record Save(String source, String text, String fingerprint) {}

    /** @param action set, publish, unpublish or schedule */
    record Change(
            String source,
            String text,
            String action,
            @Nullable String name,
            @Nullable String value) {}

    record Opened(String text, String fingerprint, boolean writable, PageTree.Row file) {}

    /** @param rescued if there is no such file, where and how the text can be saved */
    record Comparison(
            String text,
            String fingerprint,
            PageTree.Row file,
            List<Differences.Pair> pairs,
            @Nullable Text rescued) {}

    /** @param inputs null while the front matter cannot be read */
    record Inspection(
            String fingerprint,
            List<LivePreview.Remark> remarks,
            @Nullable List<MatterForm.Input> inputs,
            boolean previews,
            @Nullable String title) {}

    Opened open(Request request) {
        String source = request.query("source").orElse("");
        SourceFiles.Stored stored = files.readText(source);
        return new Opened(
                stored.copy().text(),
                stored.fingerprint(),
                guard.mayChange(Author.of(request), source),
                tree.ofFile(source));
    }

    Opened save(Request request) {
        Save save = request.json(Save.class);
        return opened(saves.save(Author.of(request), save.source(), save.text(), save.fingerprint()));
    }

    /** For what has just been written. It is not read again, as someone else's save may have followed. */
    Opened opened(WorkingCopy saved) {
        String text = files.is(SourceKind.ASSET, saved.source()) ? "" : saved.text();
        return new Opened(text, Sha256.of(saved.bytes()), true, tree.ofFile(saved.source()));
    }

    Comparison compare(Request request) {
        Text mine = request.json(Text.class);
        SourceFiles.Stored stored = files.readText(mine.source());
        String theirs = stored.copy().text();
        WorkingCopy rescued =
                stored.exists() ? null : restores.rescued(stored.copy().withText(mine.text()));
        return new Comparison(
                theirs,
                stored.fingerprint(),
                tree.ofFile(mine.source()),
                Differences.between(theirs, mine.text()),
                rescued == null ? null : new Text(rescued.source(), rescued.text()));
    }

    Object change(Request request) {
        Change change = request.json(Change.class);
        if (!files.is(SourceKind.PAGE, change.source())) {
            throw new EditRefusal(422, change.source() + " is not a page, so it has no front matter to change.");
        }
        WorkingCopy copy = files.readText(change.source()).copy().withText(change.text());
        String value = Objects.requireNonNullElse(change.value(), "");
        WorkingCopy changed = switch (change.action()) {
            case "set" -> form.set(copy, Objects.requireNonNullElse(change.name(), ""), value);
            case "publish" -> publishing.publish(copy);
            case "unpublish" -> publishing.unpublish(copy);
            case "schedule" -> publishing.schedule(copy, value);
            default -> throw new EditRefusal(400, "The action is set, publish, unpublish or schedule.");
        };
        return Map.of("text", changed.text());
    }

    Inspection inspect(Request request) {
        Text text = request.json(Text.class);
        SourceFiles.Stored stored = files.readText(text.source());
        if (!FileNames.isMarkdown(text.source())) {
            return new Inspection(stored.fingerprint(), List.of(), null, false, null);
        }
        WorkingCopy copy = stored.copy().withText(text.text());
        List<LivePreview.Remark> remarks = new ArrayList<>();
        try {
            List<UnsafeMarkup> added = guard.added(Author.of(request), stored.copy(), copy);
            added.forEach(markup -> remarks.add(LivePreview.Remark.refusal(markup.line(), SaveGuard.reason(markup))));
            if (added.stream().anyMatch(UnsafeMarkup::revealsFile)) {
                // The page's title and its broken links would be those of that file.
                return new Inspection(stored.fingerprint(), remarks, null, false, null);
            }
            boolean safe = remarks.isEmpty();
            Page page = copy.page();
            remarks.addAll(preview.remarks(page));
            remarks.sort(Comparator.comparingInt(LivePreview.Remark::line));
            List<MatterForm.Input> inputs = files.is(SourceKind.PAGE, text.source()) ? form.inputs(copy) : null;
            return new Inspection(stored.fingerprint(), remarks, inputs, safe, page.title());
        } catch (UnavailableException e) {
            throw e;
        } catch (VelourException e) {
            int line = e instanceof InvalidPageException invalid ? invalid.line() : 1;
            String message = String.valueOf(e.getMessage()).replace(text.source() + ":" + line + ": ", "");
            return new Inspection(
                    stored.fingerprint(), List.of(LivePreview.Remark.refusal(line, message)), null, false, null);
        }
    }

    /** A form's answer, so that the frame which shows it has a security policy of its own. */
    Response preview(Request request) {
        String source = request.form("source").orElse("");
        if (!FileNames.isMarkdown(source)) {
            throw new EditRefusal(422, "Only Markdown has a preview.");
        }
        WorkingCopy stored = files.readText(source).copy();
        WorkingCopy copy = stored.withText(request.form("text").orElse(""));
        guard.check(Author.of(request), stored, copy);
        return preview.html(copy.page(), admin.url(request, "/api/assets"));
    }
}
