"""OptimalSort's raw data, with a row for each placed card."""

from lesc.crowd.reading.platforms.export import Export

EXPORT = Export(roles=dict(item="card label", group="category label", worker="participant"))
