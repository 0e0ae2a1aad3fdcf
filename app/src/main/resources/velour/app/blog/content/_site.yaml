# The blog as a whole. Every key is optional, and a change shows at once.
name: Field Notes
description: Short pieces on walking, looking and writing things down.
logo: logo.svg
footer: Written by [Your Name](about.md). This line is in `content/_site.yaml`.
# The top bar follows your pages, unless you list its links.
# links:
#   - about.md
#   - Archive: /archive
