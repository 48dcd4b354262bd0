package io.sdkfactory.spec;

import io.sdkfactory.store.Digest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the whole or partial lock of a request. */
final class LockParser {
  private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");

  private LockParser() {}

  static Lock parse(Fields lock) {
    lock.choice("version", List.of(Lock.VERSION));
    Lock parsed =
        new Lock(
            Lock.VERSION,
            digest(lock, "builderImage").orElse(null),
            digest(lock, "template").orElse(null),
            digest(lock, "scripts").orElse(null),
            lock.text("publicUrl", TextForm.URL).orElse(null),
            repositories(lock.mapping("repositories")),
            packages(lock));
    lock.rejectUnknown();
    return parsed;
  }

  private static Map<String, Lock.Repository> repositories(Fields repositories) {
    Map<String, Lock.Repository> pins = new HashMap<>();
    for (String name : repositories.names()) {
      TextForm.NAME.fault(name).ifPresent(fault -> repositories.reject(name, "the name " + fault));
      Fields pin = repositories.mapping(name);
      pin.require("commit");
      String url = pin.text("url", TextForm.URL).orElse(null);
      Optional<String> commit = pin.text("commit", TextForm.NAME).map(LockParser::lowerCase);
      if (commit.isPresent() && !COMMIT.matcher(commit.get()).matches()) {
        pin.reject("commit", "must be a full commit id, in hexadecimal");
      }
      commit.ifPresent(id -> pins.put(name, new Lock.Repository(url, id)));
      pin.rejectUnknown();
    }
    return pins;
  }

  private static List<Lock.Deb> packages(Fields lock) {
    Map<String, Lock.Deb> pins = new HashMap<>();
    for (Fields pin : lock.mappings("packages")) {
      pin.require("side", "name", "version", "sha256");
      Optional<Side> side = pin.choice("side", List.of(Side.values()));
      Optional<String> name = pin.text("name", TextForm.NAME);
      Optional<String> version = pin.text("version", TextForm.VERSION);
      Optional<Digest> sha256 = digest(pin, "sha256");
      if (side.isPresent() && name.isPresent() && version.isPresent() && sha256.isPresent()) {
        Lock.Deb deb = new Lock.Deb(side.get(), name.get(), version.get(), sha256.get());
        if (pins.put(deb.side() + "/" + deb.name(), deb) != null) {
          pin.reject("name", "'" + deb.name() + "' is pinned twice");
        }
      }
      pin.rejectUnknown();
    }
    return List.copyOf(pins.values());
  }

  private static Optional<Digest> digest(Fields fields, String name) {
    try {
      return fields.text(name, TextForm.NAME).map(LockParser::lowerCase).map(Digest::new);
    } catch (IllegalArgumentException notADigest) {
      fields.reject(name, "must be a SHA-256 digest: 64 hexadecimal digits");
      return Optional.empty();
    }
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
