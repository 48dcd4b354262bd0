package io.sdkfactory.engine.yocto;

import io.sdkfactory.testing.GitRepository;
import jakarta.ws.rs.PATCH;
import org.junit.jupiter.api.BeforeEach;

/** A kas project that includes a file from a second repository, which names a third. */
abstract class KasFixture extends CheckoutFixture {
  static final String BOARD =
      """
      header:
        version: 14
        includes: [{repo: base, file: kas/base.yml}]
      target: board-image
      env: {FLAVOUR: null}
      repos:
        board:
          layers: {meta-board: , meta-unused: disabled}
        base:
          url: https://git.example.org/base.git
          branch: main
          patches:
            note: {repo: board, path: note.patch}
      """;
  static final String PATCH = "--- a/note\n+++ b/note\n@@ -1 +1 @@\n-plain\n+patched\n";

  GitRepository board;
  GitRepository base;
  GitRepository bsp;

  @BeforeEach
  void publishAProject() throws Exception {
    bsp = repository("bsp");
    bsp.commit(LAYER, "", "conf/machine/kit.conf", "");
    base = repository("base");
    base.commit(LAYER, "", "note", "plain\n", "kas/base.yml", baseWith("refspec: main"));
    board = repository("board");
    board.commit("meta-board/" + LAYER, "", "kas/board.yml", BOARD, "note.patch", PATCH);
  }

  @Override
  String project() {
    return "kas: {url: 'https://git.example.org/board.git', files: kas/board.yml}";
  }

  static String baseWith(String bspRevision) {
    return "header: {version: 14}\nrepos: {bsp: {url: 'git@git.example.org:bsp.git', "
        + bspRevision
        + "}}";
  }
}
