menu:
  - Writing a site:
      page: writing.md
      menu: [content.md, markdown.md, site.md, editor.md, themes.md, Search and feeds: search.md, migrating.md]
  - Running a server:
      page: running.md
      menu: [configuration.md, commands.md, accounts.md, deployment.md, security.md, performance.md]
  - Extending Velour:
      page: extending.md
      menu: [tutorial.md, modules.md, routing.md, forms.md, data.md, jobs.md, container.md, events.md, architecture.md]
  - ...
