"""Real people's answers."""
