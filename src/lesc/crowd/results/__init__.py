"""Labels → what the user sees: names, scores and the summary."""
