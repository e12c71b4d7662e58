"""Tables to figures. Every plotted number comes from a table."""
