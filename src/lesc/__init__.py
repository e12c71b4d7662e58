"""Executable replication of Mazumdar and Pal's paper on clustering by queries."""

__version__ = "0.1.0"
