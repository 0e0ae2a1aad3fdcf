open: [taster, packer]
