"""Users' own crowds: their files, and planning, designing and decoding with named items."""
