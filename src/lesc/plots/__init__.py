"""Tables to figures. Every plotted number comes from a table."""

from lesc.support.backend import import_matplotlib

import_matplotlib()
