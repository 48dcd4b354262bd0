package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Origins;
import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.catalogue.vulnerability.Advisories;
import io.sdkfactory.catalogue.vulnerability.Vulnerabilities;
import io.sdkfactory.core.advisory.Advisory;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.wire.Device;
import io.sdkfactory.core.wire.Exposure;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.Vulnerability;
import io.sdkfactory.core.wire.Vulnerability.Status;
import io.sdkfactory.platform.access.Scope;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Finds the SDKs, channels and devices that have a CVE. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Exposures {
  private static final int MOST_SDKS = 100;
  private static final Pattern RELEASE = Pattern.compile("[+~]deb(\\d{1,3})u");
  private static final String LAST_MOVES =
      """
      select m.channel, max(m.ordinal) from MoveRow m join SdkRow s on s.id = m.sdkId
      where exists (select 1 from PackageRow p where p.origin = ?1 and p.sdkCreatedAt = s.createdAt and p.sdkId = s.id)
      group by m.channel
      """;

  private final Vulnerabilities vulnerabilities;
  private final Advisories advisories;
  private final Origins origins;
  private final Channels channels;
  private final MoveRows moves;
  private final Devices devices;

  /** Devices need a role, and so have a scope of their own. */
  public Exposure of(String cve, Scope scope, Scope ofDevices) {
    Vulnerabilities.Inquiry inquiry = vulnerabilities.about(cve);
    List<Origins.Part> parts = origins.listedUnder(inquiry.keys());
    Map<String, Vulnerability> affected = new TreeMap<>();
    parts.stream()
        .map(Origins.Part::digest)
        .distinct()
        .forEach(
            digest ->
                origins
                    .find(digest)
                    .flatMap(inquiry.on())
                    .ifPresent(found -> affected.put(digest, found)));
    List<String> gaps = new ArrayList<>();
    if (!inquiry.isKnown()) {
      gaps.add("No record of " + cve + " has been imported, so nothing is known of it.");
    } else {
      if (inquiry.keys().stream().noneMatch(key -> key.startsWith(Advisory.CVE))) {
        gaps.add("Yocto's SDKs and devices, as no imported CVE record names its product.");
      }
      if (inquiry.keys().stream().allMatch(key -> key.startsWith(Advisory.CVE))) {
        gaps.add("Debian's SDKs and devices, as no imported OSV record names its package.");
      }
    }
    if (origins.lacksAny()) {
      gaps.add("Yocto SDKs from before version 0.2.0, which did not record their recipes.");
    }
    Map<String, Origin> known = new HashMap<>();
    parts.forEach(
        part -> origins.find(part.digest()).ifPresent(origin -> known.put(part.name(), origin)));
    List<Exposure.Place> inDevices = new ArrayList<>();
    for (Device device : devices.list(ofDevices)) {
      List<Installed> packages = devices.packagesOf(device.project(), device.name());
      if (packages.isEmpty()) {
        gaps.add("The device " + device.name() + ", whose packages are not on record.");
      } else if (packages.stream().allMatch(one -> one.source().isBlank())) {
        gaps.add(
            "Those packages of the device "
                + device.name()
                + " that no SDK has, as its list names no sources.");
      }
      onDevice(packages, inquiry, known)
          .ifPresent(one -> inDevices.add(place(device.project(), device.name(), one)));
    }
    return new Exposure(
        cve,
        advisories.ages(),
        gaps,
        sdksWith(affected, scope),
        channelsWith(affected.keySet(), scope),
        inDevices);
  }

  private List<Exposure.Place> sdksWith(Map<String, Vulnerability> affected, Scope scope) {
    Map<Origins.Holder, Vulnerability> found =
        new TreeMap<>(
            Comparator.comparing(Origins.Holder::createdAt)
                .thenComparing(Origins.Holder::sdkId)
                .reversed());
    affected.forEach(
        (digest, one) ->
            origins
                .holders(digest, scope, MOST_SDKS)
                .forEach(
                    sdk ->
                        found.merge(
                            sdk,
                            one,
                            BinaryOperator.minBy(Comparator.comparing(Vulnerability::status)))));
    return found.entrySet().stream()
        .limit(MOST_SDKS)
        .map(one -> place(one.getKey().project(), one.getKey().sdkId(), one.getValue()))
        .toList();
  }

  private List<Exposure.InChannel> channelsWith(Set<String> digests, Scope scope) {
    Map<String, Long> last = new HashMap<>();
    for (String digest : digests) {
      moves
          .getEntityManager()
          .createQuery(LAST_MOVES, Object[].class)
          .setParameter(1, digest)
          .getResultList()
          .forEach(row -> last.merge((String) row[0], (Long) row[1], Math::max));
    }
    List<Exposure.InChannel> found = new ArrayList<>();
    for (Channel channel : channels.list(scope)) {
      Long move = last.get(channel.name());
      if (move != null && channel.sdkId() != null) {
        MoveRow next = moves.findById(new MoveRow.Key(channel.name(), move + 1));
        // A rollback can lead to an SDK of which nothing is known.
        boolean isFree =
            next != null
                && origins.partsOf(channel.sdkId()).stream()
                    .anyMatch(part -> !part.digest().isEmpty());
        found.add(
            new Exposure.InChannel(
                channel.name(), channel.sdkId(), next != null && isFree ? next.sdkId : null));
      }
    }
    return found;
  }

  /**
   * A Debian device is judged by its own versions. A Yocto device's list does not tell its patches,
   * so it can only be said that it may have the CVE.
   *
   * @param known the origins that SDKs have for some packages, as most lists name no sources
   */
  private static Optional<Vulnerability> onDevice(
      List<Installed> packages, Vulnerabilities.Inquiry inquiry, Map<String, Origin> known) {
    String release =
        packages.stream()
            .flatMap(one -> RELEASE.matcher(one.version()).results())
            .map(found -> Integer.parseInt(found.group(1)))
            .max(Comparator.naturalOrder())
            .map(number -> "Debian:" + number)
            .orElse(null);
    return packages.stream()
        .map(one -> originOf(one, release, Optional.ofNullable(known.get(one.name()))))
        .filter(origin -> origin.keys().stream().anyMatch(inquiry.keys()::contains))
        .flatMap(origin -> inquiry.on().apply(origin).stream())
        .map(one -> release == null ? one.withStatus(Status.UNKNOWN) : one)
        .findFirst();
  }

  private static Origin originOf(Installed one, @Nullable String release, Optional<Origin> known) {
    String named =
        one.source().isBlank() ? known.map(Origin::name).orElse(one.name()) : one.source();
    String[] source = StringUtils.split(named + " " + one.version(), " ()");
    return new Origin(
        StringUtils.left(source[0], 150),
        StringUtils.left(
            release == null ? source[1].replaceAll("^\\d+:(?=\\w)|(?<=.)-[^-]*$", "") : source[1],
            150),
        release,
        known
            .map(Origin::products)
            .filter(some -> !some.isEmpty())
            .orElse(List.of(StringUtils.left(source[0], 150))),
        null,
        Map.of(),
        List.of(),
        List.of());
  }

  private static Exposure.Place place(String project, String name, Vulnerability one) {
    return new Exposure.Place(project, name, one.status(), one.source(), one.version());
  }
}
