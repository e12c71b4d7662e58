"""Users' tables → responses. `loading` runs the steps, each once: find the roles (`roles`), lay a wide table
out long (`wide`), drop rows (`rows`), read the words (`spelling`) and join the files (`responses`).
"""
