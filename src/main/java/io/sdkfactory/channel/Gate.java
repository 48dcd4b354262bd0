package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Sdk;
import java.util.Optional;

/** Has a say in whether a channel may move to an SDK. Every bean of this type is asked. */
public interface Gate {
  /** Is asked under the state lock. To wait, a gate asks for a task, and is asked when one ends. */
  Optional<Objection> judge(Channel channel, Sdk candidate);

  /**
   * Why a channel cannot move.
   *
   * @param reason completes "The SDK ..."
   * @param mayPass whether a task's verdict is still to come
   */
  record Objection(String reason, boolean mayPass) {}
}
