# A post names its authors by these keys, or just by name.
robin:
  name: Robin Ash
  url: about.md
