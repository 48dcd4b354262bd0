package io.sdkfactory.engine.yocto;

class KasProjectIT extends ProjectContract {
  @Override
  String project() {
    return "kas: {url: '" + SERVER + "own.git', files: kas.yml}";
  }

  @Override
  void describe() throws Exception {
    own.commit(
        "kas.yml",
        """
        header: {version: 14}
        repos:
          core: {url: "https://git.example.org/core.git", branch: main, layers: {meta: }}
          bsp: {url: "https://git.example.org/bsp.git", branch: main}
        """);
  }
}
