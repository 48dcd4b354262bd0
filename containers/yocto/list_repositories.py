"""Turns the output of `kas dump --resolve-refs` into a map of repository name to URL and commit."""

import json
import sys


def main() -> None:
    repositories = json.load(sys.stdin).get("repos", {})
    pinned = {
        name: {"url": entry["url"], "commit": entry.get("commit") or entry["refspec"]}
        for name, entry in repositories.items()
        if entry and entry.get("url")
    }
    print(json.dumps(pinned, indent=2, sort_keys=True))


if __name__ == "__main__":
    main()
