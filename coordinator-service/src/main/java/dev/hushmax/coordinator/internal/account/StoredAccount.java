package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Account;
import dev.hushmax.api.Role;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account. Only the hash of its token is kept. */
@Entity
@Table(name = "account")
class StoredAccount {
  @Id private String name;

  @Enumerated(EnumType.STRING)
  private Role role;

  private @Nullable String tokenHash;
  private Instant createdAt;

  protected StoredAccount() {}

  void setToken(String hash) {
    tokenHash = hash;
  }

  void revoke() {
    tokenHash = null;
  }

  Account view() {
    return new Account(name, role, tokenHash == null, createdAt);
  }
}
