package io.sdkfactory.channel;

import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.engine.spec.RepositoryUrl;
import io.sdkfactory.engine.spec.TextForm;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What an SDK has to pass before a channel moves to it.
 *
 * @param devices those on which what the canaries build has to load
 * @param abi whether it has to offer all that the channel's present SDK does
 */
public record Gates(List<String> devices, boolean abi, List<Canary> canaries) {
  public static final Gates NONE = new Gates(List.of(), false, List.of());
  private static final int MOST = 20;
  private static final int MAX_COMMAND = 10_000;

  /** A repository, and the shell command that builds and tests it. */
  public record Canary(String url, @Nullable String ref, String run) {}

  static Gates read(Fields fields, RepositoryUrl urls, Predicate<String> isDevice) {
    Gates gates =
        new Gates(
            fields.nameList("devices").stream().distinct().toList(),
            fields.flag("abi").orElse(false),
            fields.records("canaries", canary -> canary(canary, urls)));
    fields.rejectUnknown();
    if (gates.devices.size() > MOST || gates.canaries.size() > MOST) {
      fields.reject(
          gates.devices.size() > MOST ? "devices" : "canaries", "can have " + MOST + " at most");
    }
    gates.devices.stream()
        .limit(MOST)
        .filter(isDevice.negate())
        .forEach(name -> fields.reject("devices", "the project has no device " + name));
    return gates;
  }

  private static Canary canary(Fields fields, RepositoryUrl urls) {
    String url = fields.required("url", TextForm.URL);
    urls.fault(url).filter(fault -> !url.isEmpty()).ifPresent(fault -> fields.reject("url", fault));
    String run = fields.verbatim("run").orElse("").strip().replace("\r\n", "\n");
    if (run.isEmpty() || run.length() > MAX_COMMAND || run.contains("\0")) {
      fields.reject(
          "run",
          "must be a shell command of up to " + MAX_COMMAND + " characters, such as 'make check'");
    }
    return new Canary(url, fields.text("ref", TextForm.REF).orElse(null), run);
  }
}
