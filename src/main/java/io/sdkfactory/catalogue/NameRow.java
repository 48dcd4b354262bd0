package io.sdkfactory.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/**
 * A package that some SDK has, once for each name under which records list its origin. These are
 * far fewer than all SDKs' packages. Storing one twice does no harm.
 */
@Entity
@Table(name = "package_name")
class NameRow {
  @Id String rowId = UUID.randomUUID().toString();
  String name = "";
  String version = "";
  String source = "";
  String lookup = "";
  String origin = "";
}
