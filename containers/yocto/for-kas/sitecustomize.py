"""Has kas find the git beside this file. It gives its commands no PATH, so the default applies."""

import os

os.defpath = f"{os.path.dirname(__file__)}:{os.defpath}"
