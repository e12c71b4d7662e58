"""A decoded study as a picture and as a page, for the command, for Python and for the pipeline alike."""
