"""A decoded study as a picture and as a page, for the command, for Python and for the pipeline alike."""

from lesc.support.backend import import_matplotlib

import_matplotlib()
