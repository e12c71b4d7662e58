"""kardSort's export, with a row for each placed card."""

from lesc.crowd.reading.platforms.export import Export

EXPORT = Export(roles=dict(item="card_label", group="category_label", worker="user_id"))
