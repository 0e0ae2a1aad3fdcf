package velour.content;

import java.util.List;

/**
 * An input for a front-matter key, as a {@code _folder.yaml} declares it under {@code fields}.
 *
 * @param type text, textarea, number, boolean, date, select, image or list
 * @param options the choices of a select
 */
public record EditorField(String name, String type, String label, boolean required, List<String> options) {}
