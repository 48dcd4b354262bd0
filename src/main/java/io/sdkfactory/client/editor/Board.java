package io.sdkfactory.client.editor;

/** One of the boards that a repository builds for. That of its main lock file has no name. */
public record Board(String name) {
  String preset() {
    return name.isEmpty() ? "sdk" : name;
  }

  public String buildFolder() {
    return name.isEmpty() ? "build" : "build-" + name;
  }
}
