package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole or partial lock. A request's and a sandbox's get the same checks, since the values
 * of both go on to git and into BitBake's configuration.
 */
public final class LockParser {
  private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");

  private LockParser() {}

  /** Parses a lock, and throws {@link InvalidSpecException} with all of its faults. */
  public static Lock parse(JsonNode lock) {
    List<FieldError> errors = new ArrayList<>();
    Lock parsed = parse(new Fields(lock, errors));
    if (!errors.isEmpty()) {
      throw new InvalidSpecException(errors);
    }
    return parsed;
  }

  static Lock parse(Fields lock) {
    lock.choice("version", List.of(Lock.VERSION));
    Lock parsed =
        new Lock(
            Lock.VERSION,
            digest(lock, "builderImage").orElse(null),
            digest(lock, "template").orElse(null),
            digest(lock, "scripts").orElse(null),
            lock.text("base", TextForm.NAME).orElse(null),
            lock.text("keep", TextForm.NAME).orElse(null),
            new YoctoLock(
                lock.text("publicUrl", TextForm.URL).orElse(null),
                repositories(lock.mapping("repositories")),
                selection(lock),
                lock.records("revisions", LockParser::revision),
                lock.records("layers", LockParser::layer)),
            new DebianLock(packages(lock)));
    lock.rejectUnknown();
    return parsed;
  }

  private static Map<String, YoctoLock.Repository> repositories(Fields repositories) {
    Map<String, YoctoLock.Repository> pins = new HashMap<>();
    for (String name : repositories.names()) {
      TextForm.NAME.fault(name).ifPresent(fault -> repositories.reject(name, "the name " + fault));
      Fields pin = repositories.mapping(name);
      pins.put(
          name,
          new YoctoLock.Repository(
              pin.text("url", TextForm.URL).orElse(null),
              commit(pin),
              pin.records("patches", LockParser::patch),
              pin.prose("describe").orElse(null)));
      pin.rejectUnknown();
    }
    return pins;
  }

  private static YoctoLock.NamedLayer layer(Fields layer) {
    if (layer.has("repository") || layer.has("path")) {
      layer.require("repository", "path");
    }
    return new YoctoLock.NamedLayer(
        layer.required("name", TextForm.NAME),
        layer.text("repository", TextForm.NAME).orElse(null),
        layer.text("path", TextForm.PATH).orElse(null));
  }

  private static YoctoLock.Patch patch(Fields patch) {
    return new YoctoLock.Patch(patch.required("path", TextForm.PATH), requiredDigest(patch));
  }

  private static @Nullable Selection selection(Fields lock) {
    Fields selection = lock.mapping("selection");
    if (!lock.has("selection")) {
      return null;
    }
    Selection parsed =
        new Selection(
            selection.required("machine", TextForm.NAME),
            selection.required("distro", TextForm.NAME),
            selection.text("image", TextForm.NAME).orElse(null),
            selection.text("multiconfig", TextForm.NAME).orElse(null));
    selection.rejectUnknown();
    return parsed;
  }

  private static YoctoLock.Revision revision(Fields pin) {
    Optional<String> variable = pin.text("variable", TextForm.NAME);
    if (variable.isPresent() && !variable.get().matches("SRCREV(_.+)?")) {
      pin.reject("variable", "must be SRCREV or SRCREV_name");
    }
    return new YoctoLock.Revision(
        pin.required("recipe", TextForm.NAME),
        variable.orElse(null),
        pin.required("url", TextForm.URL),
        pin.required("ref", TextForm.REF),
        commit(pin));
  }

  private static List<DebianLock.Deb> packages(Fields lock) {
    Set<String> seen = new HashSet<>();
    return lock.records(
        "packages",
        pin -> {
          pin.require("side");
          Side side = pin.choice("side", List.of(Side.values())).orElse(Side.TARGET);
          String name = pin.required("name", TextForm.NAME);
          if (!seen.add(side + "/" + name)) {
            pin.reject("name", "'" + name + "' is pinned twice");
          }
          return new DebianLock.Deb(
              side, name, pin.required("version", TextForm.VERSION), requiredDigest(pin));
        });
  }

  private static String commit(Fields pin) {
    String commit = pin.required("commit", TextForm.NAME).toLowerCase(Locale.ROOT);
    if (!COMMIT.matcher(commit).matches()) {
      pin.reject("commit", "must be a full commit id, in hexadecimal");
    }
    return commit;
  }

  private static Digest requiredDigest(Fields fields) {
    fields.require("sha256");
    return digest(fields, "sha256").orElse(Digest.of(""));
  }

  private static Optional<Digest> digest(Fields fields, String name) {
    try {
      return fields.text(name, TextForm.NAME).map(hex -> new Digest(hex.toLowerCase(Locale.ROOT)));
    } catch (IllegalArgumentException notADigest) {
      fields.reject(name, "must be a SHA-256 digest: 64 hexadecimal digits");
      return Optional.empty();
    }
  }
}
