/** Settings: their definitions, and their values from defaults, YAML files, .env, the environment and flags. */
@NullMarked
package velour.config;

import org.jspecify.annotations.NullMarked;
