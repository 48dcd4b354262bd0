package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Recognises a local.conf or a BitBake command that was sent as a spec, and says what it means. */
final class PastedText {
  private static final int MOST_READ = 32 << 10;
  private static final int LONGEST_ECHO = 4000;
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(?:\\$ )?+((?:\\w+=\\S+ ++){0,9}+)bitbake ++(.+)");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(export )?[A-Z][\\w:${}./-]*+ *+[?:+.]{0,2}=[+.]? *+[\"'].*|(require|include) \\S+");
  private static final Pattern TASK = Pattern.compile("(?:-c *|--cmd[ =]|:do_)(?:do_)?(\\w+)");
  private static final Pattern VARIABLE = Pattern.compile("(?<!\\w)(\\w++)=[\"']?([^\\s\"']+)");
  private static final Map<String, String> FIELDS =
      Map.of("MACHINE", "machine", "DISTRO", "distro", "SDKMACHINE", "host");
  private static final Map<String, Kind> KINDS =
      Map.of("meta-toolchain", Kind.TOOLCHAIN, "buildtools-tarball", Kind.BUILDTOOLS);

  private PastedText() {}

  /**
   * Throws if the text starts as a local.conf or a command does. Later lines may be a spec's own.
   */
  static void refuse(String text) {
    List<String> lines =
        StringUtils.left(text, MOST_READ)
            .lines()
            .map(String::strip)
            .filter(line -> !line.matches("(#.*)?"))
            .toList();
    if (lines.isEmpty()) {
      return;
    }
    Matcher command = COMMAND.matcher(String.join("\n", lines));
    boolean setsUp = lines.get(0).matches("(\\$ )?(source|\\.|export) .*");
    if (command.find() && (command.start() == 0 || setsUp)) {
      throw refusal("a BitBake command", ofCommand(String.join("\n", lines), command.group(2)));
    }
    if (STATEMENT.matcher(lines.get(0)).matches()) {
      throw refusal("a local.conf", ofConf(lines));
    }
  }

  private static InvalidSpecException refusal(String what, ObjectNode spec) {
    spec.putIfAbsent("distro", spec.textNode("poky"));
    return InvalidSpecException.inBody("is " + what + ", not a spec. As a spec it is: " + spec);
  }

  private static ObjectNode ofCommand(String text, String arguments) {
    ObjectNode spec = JsonNodeFactory.instance.objectNode();
    for (MatchResult variable : VARIABLE.matcher(text).results().toList()) {
      Optional.ofNullable(FIELDS.get(variable.group(1)))
          .ifPresent(field -> spec.put(field, Fields.shown(variable.group(2))));
    }
    Matcher task = TASK.matcher(arguments);
    if (task.find() && task.group(1).equals("populate_sdk_ext")) {
      spec.put("kind", Kind.EXTENSIBLE.toString());
    }
    Pattern.compile(" +")
        .splitAsStream(task.replaceAll(""))
        .filter(word -> TextForm.NAME.fault(word).isEmpty())
        .findFirst()
        .ifPresent(
            target ->
                Optional.ofNullable(KINDS.get(target))
                    .ifPresentOrElse(
                        kind -> spec.put("kind", kind.toString()),
                        () -> spec.put("image", target)));
    return spec;
  }

  /** Turns a local.conf into a spec. The lines that no field stands for go into {@code conf}. */
  private static ObjectNode ofConf(List<String> lines) {
    ObjectNode spec = JsonNodeFactory.instance.objectNode();
    StringBuilder rest = new StringBuilder();
    for (String line : lines) {
      Optional<ConfLine> field =
          ConfLine.in(line).stream().filter(one -> FIELDS.containsKey(one.variable())).findFirst();
      if (field.isEmpty()) {
        rest.append(line).append('\n');
      } else if (!field.get().isDefault() || !spec.has(FIELDS.get(field.get().variable()))) {
        spec.put(FIELDS.get(field.get().variable()), Fields.shown(field.get().value()));
      }
    }
    spec.put("image", "core-image-minimal");
    if (!rest.isEmpty()) {
      spec.put("conf", rest.length() > LONGEST_ECHO ? "(its other lines)" : rest.toString());
    }
    return spec;
  }
}
