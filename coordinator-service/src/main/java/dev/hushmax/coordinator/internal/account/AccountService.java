package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Account;
import dev.hushmax.api.AccountRequest;
import dev.hushmax.api.AccountSubject;
import dev.hushmax.api.Analysts;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Page;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.coordinator.internal.settings.CoordinatorSettings;
import dev.hushmax.coordinator.internal.work.Changes;
import dev.hushmax.coordinator.internal.work.Unchanged;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.kit.web.Refusal;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Makes, changes and revokes accounts and their tokens. */
@Service
public class AccountService implements SmartInitializingSingleton {
  private static final String FIRST_ADMIN = "admin";
  private static final int TOKEN_BYTES = 32;
  private final AccountRepository repository;
  private final Changes changes;
  private final AuditLog audit;
  private final Self self;
  private final CoordinatorSettings settings;
  private final Clock clock;
  private final SecureRandom random = new SecureRandom();

  AccountService(
      AccountRepository repository,
      Changes changes,
      AuditLog audit,
      Self self,
      CoordinatorSettings settings,
      Clock clock) {
    this.repository = repository;
    this.changes = changes;
    this.audit = audit;
    this.self = self;
    this.settings = settings;
    this.clock = clock;
  }

  /**
   * Applies the operator's admin token. Putting a new one in the file is how a lost one is
   * replaced.
   */
  @Override
  @Transactional
  public void afterSingletonsInstantiated() {
    if (settings.adminTokenFile() == null) {
      return;
    }
    String token =
        AtomicFiles.readText(Path.of(settings.adminTokenFile()), "admin token file").strip();
    if (!token.matches("[A-Za-z0-9_+/=-]{32,}")) {
      throw new InputException("The admin token must be at least 32 random letters and digits.");
    }
    String hash = Credentials.hash(token);
    if (repository.claimAdminToken(hash)) {
      if (repository.lock(FIRST_ADMIN).isPresent()) {
        repository.makeAdmin(FIRST_ADMIN);
        setToken(FIRST_ADMIN, hash);
      } else {
        repository.insert(FIRST_ADMIN, Role.ADMIN, hash, clock.instant());
      }
      audit.add(self.member().name(), "token issued", FIRST_ADMIN + ", from the operator's file");
    }
  }

  @Transactional
  public Profile create(AccountRequest request, Caller caller) {
    String token = newToken();
    unlessTaken(
        "name",
        "The account " + request.name() + " exists. Choose another name, or rotate its token.",
        () ->
            repository.insert(
                request.name(), request.role(), Credentials.hash(token), clock.instant()));
    audit.add(caller.name(), "account created", request.name() + " as " + request.role());
    return profile(request.name(), token);
  }

  /** The old token stops working at once. This also brings a revoked account back. */
  @Transactional
  public Profile rotate(String name, @Nullable Boolean seenRevoked, Caller caller) {
    Account account = lock(name);
    if (seenRevoked != null && seenRevoked != account.revoked()) {
      throw Unchanged.refusal(
          name
              + (seenRevoked
                  ? " has been given a new token meanwhile."
                  : " has been revoked meanwhile."));
    }
    String token = newToken();
    setToken(name, Credentials.hash(token));
    audit.add(caller.name(), "token issued", name);
    return profile(name, token);
  }

  @Transactional
  public Account revoke(String name, Caller caller) {
    List<Account> admins = repository.lockAdmins();
    Account account = lock(name);
    if (admins.equals(List.of(account))) {
      throw Refusal.conflict(
          "last-admin", name + " is the last admin. Create another first, or rotate its token.");
    }
    setToken(name, null);
    audit.add(caller.name(), "account revoked", name);
    return find(name);
  }

  @Transactional
  public Account link(String name, AccountSubject link, @Nullable String seen, Caller caller) {
    String now = lock(name).subject();
    if (seen != null
        && !Objects.equals(now, link.subject())
        && !seen.equals(Objects.toString(now, ""))) {
      throw Unchanged.refusal(
          name
              + " has meanwhile been linked to "
              + (now == null ? "its own name" : Fields.quote(now))
              + ".");
    }
    unlessTaken(
        "subject",
        "Another account is linked to that subject. Unlink it first.",
        () -> repository.setSubject(name, link.subject()));
    audit.add(
        caller.name(),
        "account linked",
        name + " to " + (link.subject() == null ? "its own name" : link.subject()));
    return find(name);
  }

  private void setToken(String name, @Nullable String hash) {
    repository.setToken(name, hash);
    changes.announce(Credentials.changesOf(name));
  }

  /** The database's own key decides, since two replicas may be asked at once. */
  private void unlessTaken(String field, String detail, Runnable write) {
    try {
      write.run();
    } catch (DataIntegrityViolationException taken) {
      throw new Refusal(HttpStatus.CONFLICT, "name-taken", detail, field);
    }
  }

  public Account find(String name) {
    return repository.find(name).orElseThrow(() -> unknown(name));
  }

  public Page<Account> list(Paging paging) {
    return repository.page(paging);
  }

  /** Refuses a name that could not spend a budget, since it is most likely mistyped. */
  public void requireAnalysts(List<String> names) {
    Set<String> able =
        repository.named(names).stream()
            .filter(account -> !account.revoked() && account.role() != Role.CONTRIBUTOR)
            .map(Account::name)
            .collect(Collectors.toSet());
    for (String name : names) {
      if (!name.equals(Analysts.EVERYONE) && !able.contains(name)) {
        throw InputException.ofField(
            "analysts", "names " + name + ", which is not an active analyst's or admin's account.");
      }
    }
  }

  private Account lock(String name) {
    return repository.lock(Fields.account("name", name)).orElseThrow(() -> unknown(name));
  }

  private static Refusal unknown(String name) {
    return Refusal.notFound("unknown-account", "There is no account " + name + ".");
  }

  private Profile profile(String name, String token) {
    String authority = settings.publicCertificate() ? null : self.member().identity();
    return new Profile(self.member().url(), token, self.consortium(), authority, name);
  }

  private String newToken() {
    byte[] bytes = new byte[TOKEN_BYTES];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
