package io.sdkfactory.platform.signing;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** An encrypted secret key, where replicas share no folder to keep it in. */
@Entity
@Table(name = "secret_key")
class SecretKeyRow {
  @Id String fingerprint;
  String armoured;

  SecretKeyRow() {}

  SecretKeyRow(String fingerprint, String armoured) {
    this.fingerprint = fingerprint;
    this.armoured = armoured;
  }
}
