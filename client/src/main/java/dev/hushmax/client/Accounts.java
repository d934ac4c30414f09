package dev.hushmax.client;

import dev.hushmax.api.Account;
import dev.hushmax.api.AccountRequest;
import dev.hushmax.api.AccountSubject;
import dev.hushmax.api.AuditEntry;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.http.Rest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only an admin may do. */
public final class Accounts {
  private final Rest rest;

  Accounts(Rest rest) {
    this.rest = rest;
  }

  /** Returns the new account's profile. Its token cannot be read again. */
  public Profile create(String name, Role role) {
    return pinned(
        name, rest.postOnce(rest.url("accounts"), new AccountRequest(name, role), Profile.class));
  }

  /** Returns a profile with a new token; the old one stops working. */
  public Profile rotate(String name, Precondition... seen) {
    return pinned(
        name,
        rest.postOnce(
            Precondition.addTo(rest.url("accounts", Fields.account("name", name), "token"), seen),
            null,
            Profile.class));
  }

  /** A new profile holds the name that was asked for, whatever the coordinator put in it. */
  private static Profile pinned(String name, Profile issued) {
    return new Profile(issued.url(), issued.token(), issued.consortium(), issued.ca(), name);
  }

  public Account revoke(String name) {
    return rest.send(
        "DELETE", rest.url("accounts", Fields.account("name", name)), null, Account.class);
  }

  /**
   * Lets an OIDC token whose name claim is {@code subject} sign in as the account; null unlinks.
   */
  public Account link(String name, @Nullable String subject, Precondition... seen) {
    return rest.send(
        "PUT",
        Precondition.addTo(rest.url("accounts", Fields.account("name", name), "subject"), seen),
        new AccountSubject(subject),
        Account.class);
  }

  public List<Account> list() {
    return rest.all(rest.url("accounts"), Account.class);
  }

  /** At most {@code limit} entries of the coordinator's audit log. */
  public List<AuditEntry> audit(long offset, int limit) {
    return rest.list(rest.url("audit"), AuditEntry.class, offset, limit);
  }
}
