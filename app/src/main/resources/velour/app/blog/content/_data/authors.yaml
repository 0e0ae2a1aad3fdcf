# A post names its authors by these keys, or just by name.
me:
  name: Your Name
  url: about.md
