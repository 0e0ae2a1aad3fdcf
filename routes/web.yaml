# The site's own routes, read at start-up. Pages in content/ and files in public/ need none.
#
# A route has a method (get, post, put, patch, delete, head, options or any) with a path, and one of
# redirect, view or controller. It may also have a name, middleware and a status.
# `velour route:list` shows every route; docs/routing.md has the details.

- get: /start
  redirect: /

# - get: /news/{slug}
#   redirect: /blog/{slug}
#   status: 301
#
# - get: /team
#   view: team
#   name: team
#
# - post: /team/{id:[0-9]+}/greet
#   controller: com.acme.Team#greet
#   middleware: [csrf]
