package io.sdkfactory.task;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import org.jspecify.annotations.Nullable;

/** Keeps the builds of a matrix on one set of commits: the first to resolve a branch fixes it. */
@ApplicationScoped
@Transactional
public class Groups implements PanacheRepositoryBase<GroupRow, String> {

  String create() {
    GroupRow group = new GroupRow();
    persistAndFlush(group);
    return group.id;
  }

  /** Adds the commits that the group has no choice for yet, and gives all of its choices. */
  public Lock settle(@Nullable String groupId, Lock resolved) {
    if (groupId == null) {
      return Lock.EMPTY;
    }
    GroupRow group = findById(groupId, LockModeType.PESSIMISTIC_WRITE);
    Lock settled = CanonicalJson.read(group.commitsJson, Lock.class).withCommitsOf(resolved);
    group.commitsJson = CanonicalJson.write(settled);
    return settled;
  }
}
