name: copied
