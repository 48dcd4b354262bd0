package io.sdkfactory.catalogue.device;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.wire.DeviceMatch;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.Side;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;

/** Finds the published SDKs whose target packages are nearest to a device's. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class DeviceMatches {
  private static final int COMPARED = 20;
  private static final int SHOWN = 3;
  private static final int MOST_PACKAGES = 10_000;

  private final EntityManager database;
  private final Catalogue catalogue;

  public List<DeviceMatch> nearest(String project, List<Installed> device) {
    List<Installed> own = device.stream().limit(MOST_PACKAGES).toList();
    Set<String> architectures =
        own.stream()
            .map(Installed::architecture)
            .filter(Devices::isOfAProcessor)
            .flatMap(name -> Stream.of(name, name.replace('_', '-'), name.replace('-', '_')))
            .collect(toSet());
    // The database only ranks them roughly, as it does not pair names with versions.
    List<String> likely =
        database
            .createQuery(
                """
                select p.sdkId from PackageRow p join SdkRow s on s.id = p.sdkId
                where s.project = ?1 and s.goneAt is null and p.side = TARGET
                  and p.architecture in ?2 and p.name in ?3
                group by p.sdkId
                order by sum(case when p.version in ?4 then 1 else -1 end) desc, max(s.createdAt) desc
                """,
                String.class)
            .setParameter(1, project)
            .setParameter(2, architectures)
            .setParameter(3, own.stream().map(Installed::name).collect(toSet()))
            .setParameter(
                4, own.stream().flatMap(one -> spellingsOf(one.version())).collect(toSet()))
            .setMaxResults(COMPARED)
            .getResultList();
    Map<String, String> versions =
        own.stream().collect(toMap(Installed::name, Installed::version, (first, other) -> first));
    return likely.stream()
        .map(id -> compare(id, versions))
        .sorted(
            Comparator.comparing(
                match ->
                    (double) match.differing().size() / (match.same() + match.differing().size())))
        .limit(SHOWN)
        .toList();
  }

  private DeviceMatch compare(String sdkId, Map<String, String> device) {
    List<SdkDiff.Change> both =
        catalogue.allPackagesOf(sdkId).stream()
            .filter(one -> one.side() == Side.TARGET && device.containsKey(one.name()))
            .map(one -> new SdkDiff.Change(one.name(), device.get(one.name()), one.version()))
            .toList();
    List<SdkDiff.Change> differing =
        both.stream()
            .filter(
                one ->
                    spellingsOf(requireNonNull(one.from()))
                        .noneMatch(version -> version.equals(one.to())))
            .toList();
    return new DeviceMatch(sdkId, both.size() - differing.size(), differing);
  }

  /** Yocto's manifests of rpm packages leave out the epoch and the release. */
  private static Stream<String> spellingsOf(String version) {
    return Stream.of(version, version.replaceFirst("^(\\d+:)?(.*)-r\\d[^-]*$", "$2"));
  }
}
