# Front matter for every post. A post's own wins.
defaults:
  author: me
