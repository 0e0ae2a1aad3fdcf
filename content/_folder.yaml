# The order of the menu. The dots stand for all that is not named here.
menu:
  - guide/
  - blog/
  - ...
