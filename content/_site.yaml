# The site as a whole. Every key is optional, and a change shows at once.
name: Velour
description: A folder of Markdown, served as a finished site.
logo: logo.svg
links:
  - guide/
  - blog/
footer: Made with Velour. This line is in `content/_site.yaml`, as [the guide](guide/organising.md#the-site) explains.
# edit_url: https://example.org/my-site/edit/main/content/{source}
# languages: [en, fr]
