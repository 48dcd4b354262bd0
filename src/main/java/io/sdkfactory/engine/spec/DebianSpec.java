package io.sdkfactory.engine.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.bc.BcPGPPublicKeyRingCollection;
import org.jspecify.annotations.Nullable;

/**
 * The Debian engine's part of a spec.
 *
 * @param device the recorded device whose versions the SDK takes
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record DebianSpec(@Nullable String device, List<AptRepository> repositories) {
  private static final int MAX_REPOSITORIES = 20;
  private static final int MAX_KEY_CHARACTERS = 100_000;

  /** A repository besides Debian's, with the armoured key that has to sign it. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public record AptRepository(String url, String suite, List<String> components, String key) {}

  static DebianSpec read(Fields spec) {
    List<AptRepository> repositories = spec.records("repositories", DebianSpec::repository);
    if (repositories.size() > MAX_REPOSITORIES) {
      spec.reject("repositories", "can have " + MAX_REPOSITORIES + " at most");
    }
    return new DebianSpec(spec.text("device", TextForm.NAME).orElse(null), repositories);
  }

  /** Gives an apt repository's URL without a final slash, or throws with its fault. */
  public static String aptUrl(String given) {
    if (!TextForm.URL.check(given).matches("https?://[^/@]+(/[^%]*)?")) {
      throw new IllegalArgumentException(
          "must be an http:// or https:// URL, with no password and no % in it");
    }
    return StringUtils.stripEnd(given, "/");
  }

  private static AptRepository repository(Fields fields) {
    fields.require("url", "key");
    String suite = fields.required("suite", TextForm.PATH);
    List<String> components = fields.split("components", Pattern.compile("[\\s,]+"), TextForm.PATH);
    if (suite.endsWith("/") != components.isEmpty()) {
      fields.reject(
          "components", "is needed, as in [main], unless the suite is a folder such as ./");
    }
    return new AptRepository(
        fields.parsed("url", DebianSpec::aptUrl).orElse(""),
        suite,
        components,
        fields.parsed("key", DebianSpec::publicKey).orElse(""));
  }

  /** Line endings and indentation must not change the spec's digest. */
  private static String publicKey(String given) {
    String key = given.lines().map(String::strip).collect(joining("\n", "", "\n"));
    if (key.length() > MAX_KEY_CHARACTERS
        || key.contains("PRIVATE KEY")
        || !key.startsWith("-----BEGIN PGP PUBLIC KEY BLOCK-----\n")) {
      throw new IllegalArgumentException(
          "must be what 'gpg --export --armor' prints, up to 100 kB. In YAML, write 'key: |' and indent its lines");
    }
    try {
      if (new BcPGPPublicKeyRingCollection(
                  PGPUtil.getDecoderStream(new ByteArrayInputStream(key.getBytes(UTF_8))))
              .size()
          > 0) {
        return key;
      }
      throw new IllegalArgumentException("holds no key");
    } catch (IOException | PGPException e) {
      throw new IllegalArgumentException("is damaged: " + e.getMessage(), e);
    }
  }
}
