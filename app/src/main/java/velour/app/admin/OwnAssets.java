package velour.app.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import velour.content.ContentDriver;
import velour.content.PageService;
import velour.content.SourceKind;

/** Finds the assets that belong to a page alone. It goes by names in the text, so in doubt an asset is shared. */
record OwnAssets(PageService pages, SourceFiles files) {
    /**
     * Those in or below the first page's folder that no other file names, and that these pages name or have the folder
     * to themselves.
     */
    List<String> of(List<String> owners) {
        String folder = FileNames.folder(owners.get(0));
        List<String> inside = files.below(folder);
        boolean alone = !folder.isEmpty()
                && inside.stream().allMatch(source -> owners.contains(source) || !files.is(SourceKind.PAGE, source));
        List<String> texts = owners.stream().map(files::lowerCaseText).toList();
        List<String> assets = new ArrayList<>(inside);
        assets.removeIf(source -> !files.is(SourceKind.ASSET, source)
                || !(alone || texts.stream().anyMatch(text -> names(text, owners.get(0), source))));
        for (ContentDriver.Item file : assets.isEmpty() ? List.<ContentDriver.Item>of() : files.all()) {
            String source = file.path();
            if (!owners.contains(source) && pages.kind(source).isPresent() && !files.is(SourceKind.ASSET, source)) {
                String text = files.lowerCaseText(file);
                assets.removeIf(asset -> names(text, source, asset));
            }
        }
        return assets;
    }

    private boolean names(String text, String source, String asset) {
        String name = FileNames.name(asset);
        boolean named = FileNames.spellings(name)
                .anyMatch(form -> text.contains(form)
                        && Pattern.compile("(?<![\\p{L}\\d_.-])" + Pattern.quote(form))
                                .matcher(text)
                                .find());
        if (!named) {
            return false;
        }
        // Many a page has a cover.jpg of its own.
        String beside = FileNames.child(FileNames.folder(source), name);
        String inFolder = (FileNames.name(FileNames.folder(asset)) + "/" + name).toLowerCase(Locale.ROOT);
        return beside.equals(asset) || text.contains(inFolder) || !files.exists(beside);
    }
}
