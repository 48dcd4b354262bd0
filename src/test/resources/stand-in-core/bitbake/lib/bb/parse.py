"""Stands in for BitBake's parser, on a file with one plain assignment."""

from pathlib import Path


def handle(file, data, include):
    data["BBLAYERS"] = Path(file).read_text().split('"')[1]
    return data
