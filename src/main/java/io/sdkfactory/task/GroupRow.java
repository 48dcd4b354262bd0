package io.sdkfactory.task;

import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** The builds of one matrix request, and the commits that they have settled on so far. */
@Entity
@Table(name = "build_group")
class GroupRow {
  @Id String id = UUID.randomUUID().toString();
  String commitsJson = CanonicalJson.write(Lock.EMPTY);
}
