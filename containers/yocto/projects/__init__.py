"""The forms in which a spec can name a Yocto project. Each is a projects.project.Project."""
