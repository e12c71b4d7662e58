"""Label Studio's exports. `files/json_records.py` gives the full one a row for each annotation."""

from lesc.crowd.reading.platforms.export import Export

EXPORT = Export(worker="annotator", roles=dict(left="data.left", right="data.right"))
