package io.sdkfactory.engine;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;

/** The sstate mirrors and hash equivalence servers that a build trusts. */
public record SstateSources(List<String> mirrors, List<String> hashServers) {
  public static final SstateSources NONE = new SstateSources(List.of(), List.of());

  // As in OE-core's fragment sstate-mirror-cdn, but over HTTPS: what the mirror sends gets signed.
  private static final SstateSources OF_YOCTO =
      new SstateSources(
          List.of("https://sstate.yoctoproject.org/all"),
          List.of("wss://hashserv.yoctoproject.org/ws"));

  private static final String HASH_SERVER =
      "wss?://[\\w.:\\[\\]-]+(/[\\w./~-]*)?|[\\w.:\\[\\]-]+:\\d{1,5}";
  private static final int MOST = 64;

  /** Returns the operator's sources, followed by the Yocto Project's if those are enabled. */
  public static SstateSources of(Settings settings) {
    List<URI> mirrors = settings.sstateMirrors().orElse(List.of());
    List<String> servers = settings.hashServers().orElse(List.of());
    for (String server : servers) {
      if (!server.matches(HASH_SERVER)) {
        throw new BadSettingException(
            "SDK_FACTORY_HASH_SERVERS takes ws://HOST/PATH, wss://HOST/PATH or HOST:PORT, without credentials");
      }
    }
    // Mirrors must be HTTP. BitBake would link to a folder's files, and later steps lack that
    // folder.
    return new SstateSources(
            mirrors.stream()
                .map(url -> PublicUrl.plainHttpUrl("SDK_FACTORY_SSTATE_MIRRORS", url))
                .toList(),
            servers)
        .and(settings.yoctoSstate() ? OF_YOCTO : NONE);
  }

  /**
   * Adds the project's own sources. Only BitBake knows those, so they come from a job's report and
   * cannot be verified.
   */
  public SstateSources andReportedIn(Workspace workspace) throws IOException {
    SstateSources reported =
        workspace
            .findReport("sstate-sources.json", new TypeReference<SstateSources>() {})
            .orElse(NONE);
    if (reported.mirrors == null
        || reported.hashServers == null
        || reported.mirrors.size() + reported.hashServers.size() > MOST) {
      throw BuildFailure.badOutput("sstate-sources.json is malformed, or names over " + MOST);
    }
    return and(reported);
  }

  private SstateSources and(SstateSources more) {
    return new SstateSources(
        Stream.concat(mirrors.stream(), more.mirrors.stream()).distinct().toList(),
        Stream.concat(hashServers.stream(), more.hashServers.stream()).distinct().toList());
  }
}
