package io.sdkfactory.client.editor;

/** One of the boards that a repository builds for. That of its main lock file has no name. */
public record Board(String name) {
  String preset() {
    return name.isEmpty() ? "sdk" : name;
  }

  /** Returns the project's folder for its files of Conan and Bazel. */
  String folder() {
    return name.isEmpty() ? "sdk" : "sdk-" + name;
  }

  public String buildFolder() {
    return name.isEmpty() ? "build" : "build-" + name;
  }
}
