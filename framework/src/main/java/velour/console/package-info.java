/** The command line: the registry of commands, their terminal, and the commands for settings. */
@NullMarked
package velour.console;

import org.jspecify.annotations.NullMarked;
