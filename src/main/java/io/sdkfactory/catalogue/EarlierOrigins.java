package io.sdkfactory.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Gives an earlier version's Debian SDKs their origins, which only their SBOMs have. */
@Singleton
record EarlierOrigins(SdkRows sdks, PackageRows packages, Origins origins, Blobs blobs) {
  private static final Pattern URL =
      Pattern.compile("pkg:deb/debian/[^?]+\\?.*distro=[a-z]+-(\\d+).*upstream=([^&]+).*");

  void start(@Observes StartupEvent event, Chores chores) {
    AtomicBoolean isDone = new AtomicBoolean();
    chores.always(
        "origins", Duration.ofSeconds(2), () -> isDone.set(isDone.get() || fillSome() == 0));
  }

  int fillSome() throws IOException {
    String unsettled =
        "from SdkRow s where s.engine = 'debian' and exists (select 1 from PackageRow p where p.sdkId = s.id and p.ordinal = 0 and p.origin is null)";
    List<Sdk> some =
        QuarkusTransaction.requiringNew()
            .call(
                () ->
                    sdks.find(unsettled).range(0, 49).list().stream().map(SdkRow::toSdk).toList());
    for (Sdk sdk : some) {
      Map<String, String> urls = urlsOf(sdk);
      QuarkusTransaction.requiringNew().run(() -> fill(packages.list("sdkId", sdk.id()), urls));
    }
    return some.size();
  }

  private void fill(List<PackageRow> rows, Map<String, String> urls) {
    List<SdkPackage> described = new ArrayList<>();
    for (PackageRow row : rows) {
      Matcher url = URL.matcher(urls.getOrDefault(row.side + " " + row.name, ""));
      Origin origin = null;
      if (url.matches()) {
        String[] source =
            (URLDecoder.decode(url.group(2), UTF_8) + "@" + row.version).split("@", -1);
        // This field held every licence that the source package mentions.
        List<String> mentioned =
            row.license == null ? List.of() : List.of(row.license.split(", ", -1));
        origin =
            new Origin(
                source[0],
                source[1],
                "Debian:" + url.group(1),
                List.of(),
                null,
                Map.of(),
                List.of(),
                mentioned);
        row.license = null;
      }
      described.add(row.toPackage().withOrigin(origin));
    }
    Iterator<String> digests = origins.keep(described).iterator();
    rows.forEach(row -> row.origin = digests.next());
  }

  private Map<String, String> urlsOf(Sdk sdk) throws IOException {
    Map<String, String> urls = new HashMap<>();
    for (SdkFile file : sdk.files()) {
      if (file.role() == FileRole.SBOM && blobs.keep(file.content())) {
        for (JsonNode one :
            Json.MAPPER.readTree(blobs.readWhole(file.content())).path("packages")) {
          urls.put(
              StringUtils.substringBetween(one.path("SPDXID").asText(), "-")
                  + " "
                  + one.path("name").asText(),
              one.at("/externalRefs/0/referenceLocator").asText());
        }
      }
    }
    return urls;
  }
}
