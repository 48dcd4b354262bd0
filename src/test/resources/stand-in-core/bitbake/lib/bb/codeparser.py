"""Stands in for BitBake's library."""
