package velour.content.format;

import java.util.Optional;

/** Recognises the projects of one tool, and translates them into Velour's own terms. Add one to {@link SiteFormats}. */
public interface SiteFormat {
    /** The tool's name, such as {@code MkDocs}. */
    String name();

    /** How its projects are told, for the user whose folder is none: {@code mkdocs.yml}. */
    String marks();

    /** The file or folder that shows this to be a project of the tool. It must be quick. */
    Optional<String> recognise(Project project);

    /**
     * Says what the site consists of. It runs again whenever anything that it read through the project changes, so it
     * must read nothing in another way, and keep nothing from one run to the next.
     *
     * @throws ProjectException if the configuration cannot be read. A running site then keeps its last translation
     */
    void translate(Project project, Translation site);
}
