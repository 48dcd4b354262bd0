package io.sdkfactory.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;

/** A repository that a plain web server can serve, with a work tree beside it. */
public record GitRepository(Path tree, Path published) {

  public static GitRepository create(Path trees, Path webRoot, String name) throws Exception {
    GitRepository repository =
        new GitRepository(trees.resolve(name), webRoot.resolve(name + ".git"));
    Command.succeed(trees, "git", "init", "--initial-branch=main", repository.tree);
    Command.succeed(trees, "git", "init", "--initial-branch=main", "--bare", repository.published);
    return repository;
  }

  /** Commits and publishes files, given as path and content in turn, and gives the commit. */
  public String commit(String... files) throws Exception {
    for (int i = 0; i < files.length; i += 2) {
      Files.createDirectories(tree.resolve(files[i]).getParent());
      Files.writeString(tree.resolve(files[i]), files[i + 1]);
    }
    git("add", "--all");
    git("commit", "--allow-empty", "--message=" + UUID.randomUUID());
    publish();
    return git("rev-parse", "HEAD");
  }

  /** Commits and publishes a submodule at the other repository's present commit. */
  public String link(String path, String url, GitRepository other) throws Exception {
    git("config", "--file=.gitmodules", "submodule." + path + ".path", path);
    git("config", "--file=.gitmodules", "submodule." + path + ".url", url);
    Files.createDirectories(tree.resolve(path));
    git("update-index", "--add", "--cacheinfo", "160000", other.git("rev-parse", "HEAD"), path);
    return commit();
  }

  public void publish() throws Exception {
    git("push", "--mirror", published.toString());
    Command.succeed(published, "git", "update-server-info");
  }

  /** The file that the server has for an object. */
  public Path publishedObject(String name) throws Exception {
    String id = git("rev-parse", name);
    return published.resolve("objects/" + id.substring(0, 2) + "/" + id.substring(2));
  }

  public String git(String... arguments) throws Exception {
    Stream<String> git =
        Stream.of(
            "git",
            "-c",
            "user.name=Tests",
            "-c",
            "user.email=tests@example.org",
            "-c",
            "commit.gpgsign=false");
    return Command.succeed(tree, Stream.concat(git, Stream.of(arguments)).toArray()).strip();
  }
}
