- get: /own
  view: own
  middleware: [same-origin, role]
- get: /news/{slug}
  redirect: /blog/{slug}
  status: 301
