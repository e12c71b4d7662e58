"""Answers to labels, one method a module. No decoder sees a true label."""
