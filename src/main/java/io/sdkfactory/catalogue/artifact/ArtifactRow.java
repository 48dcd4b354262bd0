package io.sdkfactory.catalogue.artifact;

import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

@Entity
@Table(name = "artifact_file")
@IdClass(ArtifactRow.Key.class)
class ArtifactRow {
  @Id String owner;

  @Id
  @Enumerated(EnumType.STRING)
  ArtifactKind kind;

  @Id String name;
  BlobColumns content;

  ArtifactRow() {}

  ArtifactRow(ArtifactKind kind, String owner, String name, Blob content) {
    this.kind = kind;
    this.owner = owner;
    this.name = name;
    this.content = BlobColumns.of(content);
  }

  record Key(String owner, ArtifactKind kind, String name) {}
}
