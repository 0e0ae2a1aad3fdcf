menu:
  - writing.md
  - organising.md
  - theming.md
  - publishing.md
  - ...
