"""The configuration: its schema, and how it is read and merged."""
