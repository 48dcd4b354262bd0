"""Hash equivalence: which tasks, for all their different inputs, gave the same output.

BitBake's own server keeps an SQLite file, which builds on a shared volume cannot share, and it
fails the build when its upstream server goes away. This one speaks the same protocol.
"""
