/** Reads and edits front matter in YAML, TOML and JSON, and the dates that people write in it. */
@NullMarked
package velour.content.internal.read.matter;

import org.jspecify.annotations.NullMarked;
