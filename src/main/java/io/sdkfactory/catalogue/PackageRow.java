package io.sdkfactory.catalogue;

import io.sdkfactory.spec.Side;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

/** One package of one SDK. Its ordinal is its place in the SDK's list, and the page cursor. */
@Entity
@Table(name = "sdk_package")
@IdClass(PackageRow.Key.class)
class PackageRow {
  @Id String sdkId;
  @Id long ordinal;

  @Enumerated(EnumType.STRING)
  Side side;

  String name;
  String architecture;
  String version;

  PackageRow() {}

  PackageRow(String sdkId, int ordinal, SdkPackage listed) {
    this.sdkId = sdkId;
    this.ordinal = ordinal;
    side = listed.side();
    name = listed.name();
    architecture = listed.architecture();
    version = listed.version();
  }

  SdkPackage toPackage() {
    return new SdkPackage(side, name, architecture, version);
  }

  record Key(String sdkId, long ordinal) {}
}
