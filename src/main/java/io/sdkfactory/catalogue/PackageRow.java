package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One package of one SDK. Its ordinal is its place in the SDK's list, and the page cursor. */
@Entity
@Table(name = "sdk_package")
@IdClass(PackageRow.Key.class)
class PackageRow {
  @Id String sdkId;
  @Id long ordinal;
  Instant sdkCreatedAt;

  @Enumerated(EnumType.STRING)
  Side side;

  String name;
  String architecture;
  String version;
  @Nullable String license;
  @Nullable String depends;
  @Nullable String buildHash;
  boolean requested;

  /** The digest of its origin. It is empty if that is not known, and null until that is settled. */
  @Nullable String origin;

  PackageRow() {}

  PackageRow(Sdk sdk, int ordinal, SdkPackage listed, String origin) {
    this.origin = origin;
    sdkId = sdk.id();
    sdkCreatedAt = sdk.createdAt();
    this.ordinal = ordinal;
    side = listed.side();
    name = listed.name();
    architecture = listed.architecture();
    version = listed.version();
    license = listed.license();
    depends = String.join("\n", listed.depends());
    buildHash = listed.buildHash();
    requested = listed.requested();
  }

  SdkPackage toPackage() {
    return new SdkPackage(
        side,
        name,
        architecture,
        version,
        license,
        requireNonNullElse(depends, "").lines().toList(),
        buildHash,
        requested,
        null);
  }

  record Key(String sdkId, long ordinal) {}
}
