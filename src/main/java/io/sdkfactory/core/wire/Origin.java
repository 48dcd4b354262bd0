package io.sdkfactory.core.wire;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.advisory.Advisory;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;

/**
 * The source package or the recipe that a package was built from.
 *
 * @param version the source package's, or the recipe's CVE_VERSION
 * @param release such as {@code Debian:12}; null for a recipe
 * @param products the recipe's CVE_PRODUCT, each {@code PRODUCT} or {@code VENDOR:PRODUCT}
 * @param fixed the CVEs that its changelog or its patches name; null if they were not read
 * @param ruledOut why each of these CVEs does not apply, by the recipe's CVE_STATUS
 * @param unpatched those that the recipe's CVE_STATUS admits to
 * @param licenses all that its copyright file mentions
 */
public record Origin(
    String name,
    String version,
    @Nullable String release,
    List<String> products,
    @Nullable List<String> fixed,
    Map<String, String> ruledOut,
    List<String> unpatched,
    List<String> licenses) {
  public Origin {
    products = requireNonNullElse(products, List.of());
    ruledOut = new TreeMap<>(requireNonNullElse(ruledOut, Map.of()));
    unpatched = requireNonNullElse(unpatched, List.of());
    licenses = requireNonNullElse(licenses, List.of());
    Validate.isTrue(name != null && version != null, "a package's origin has no name or version");
    Validate.isTrue(
        products.size() <= 50
            && Stream.of(
                    List.of(name, version, "-" + release),
                    products,
                    requireNonNullElse(fixed, List.<String>of()),
                    unpatched,
                    ruledOut.keySet())
                .flatMap(Collection::stream)
                .allMatch(word -> word.matches("\\p{Graph}{1,150}")),
        "a package's origin has a name that is not plain");
  }

  /** Returns the names under which records list it. */
  public List<String> keys() {
    return release != null
        ? List.of(release + "/" + name)
        : products.stream()
            .map(one -> Advisory.productKey(one.replaceFirst(".*:", "")))
            .distinct()
            .toList();
  }
}
