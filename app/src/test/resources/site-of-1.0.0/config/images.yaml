cache_size: a shoebox
