"""Signs that a table is not what we took it for. They are looked for in the long form, whatever the layout.

Each is a warning that names the cause, the place, and the flag that settles it.
"""
