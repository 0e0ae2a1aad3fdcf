/** What the formats share: reading configuration, rewriting Markdown, and making menus and addresses. */
@NullMarked
package velour.app.projects.internal;

import org.jspecify.annotations.NullMarked;
