"""Finds the lightest machine for a duty, among all that its spec leaves open."""
