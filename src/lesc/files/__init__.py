"""Users' tables, in and out. Nothing here knows what the cells mean."""
