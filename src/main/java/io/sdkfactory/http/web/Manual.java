package io.sdkfactory.http.web;

import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Turns the installation's {@code docs/} into pages, so that they describe this very release. */
@Singleton
final class Manual {
  static final String CONTENTS = "README";

  private static final List<Extension> EXTENSIONS =
      List.of(TablesExtension.create(), HeadingAnchorExtension.create());
  private static final Parser MARKDOWN = Parser.builder().extensions(EXTENSIONS).build();
  private static final HtmlRenderer HTML =
      HtmlRenderer.builder()
          .extensions(EXTENSIONS)
          .escapeHtml(true)
          .attributeProviderFactory(context -> Manual::adapt)
          .build();

  private final Path folder;

  Manual(Settings settings) {
    folder = settings.home().resolve("docs");
  }

  record Page(String title, String html) {}

  Optional<Page> page(String name) throws IOException {
    if (!name.matches("[\\w-]{1,60}") || !Files.isRegularFile(folder.resolve(name + ".md"))) {
      return Optional.empty();
    }
    String text = Files.readString(folder.resolve(name + ".md"));
    String title = text.lines().findFirst().orElse(name).replaceFirst("^# ", "");
    return Optional.of(new Page(title, HTML.render(MARKDOWN.parse(text))));
  }

  /** Links go to pages instead of files, and what scrolls can be reached by keyboard. */
  private static void adapt(Node node, String tag, Map<String, String> attributes) {
    attributes.computeIfPresent(
        "href", (name, target) -> target.replaceFirst("^([\\w-]+)\\.md", "/docs/$1"));
    if (tag.equals("pre") || tag.equals("table")) {
      attributes.put("tabindex", "0");
    }
  }
}
