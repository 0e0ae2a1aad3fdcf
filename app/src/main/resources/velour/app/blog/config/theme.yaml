# Read at start-up.
options:
  # Without this line, the site is a blog only while most of its pages have a date.
  kind: blog
  # accent: teal
  # related: true
