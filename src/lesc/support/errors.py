"""The one exception that is shown to users without a traceback."""


class InputError(ValueError):
    """A file, table, argument or config value is unusable. The message names the place and the cause."""
