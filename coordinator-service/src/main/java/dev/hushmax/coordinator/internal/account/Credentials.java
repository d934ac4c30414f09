package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Account;
import dev.hushmax.api.Role;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Finds the account that a token, or an issuer's word, stands for. */
@Service
public class Credentials {
  private final AccountRepository repository;
  private final JdbcClient jdbc;

  Credentials(AccountRepository repository, JdbcClient jdbc) {
    this.jdbc = jdbc;
    this.repository = repository;
  }

  static String hash(String token) {
    return Digest.builder("hushmax token v1").add(token).build().hex();
  }

  public static Refusal unauthenticated(String detail) {
    return new Refusal(HttpStatus.UNAUTHORIZED, "unauthenticated", detail);
  }

  public Optional<Caller> withToken(String token) {
    String hash = hash(token);
    return jdbc.sql("select name, role from account where token_hash = ?")
        .param(hash)
        .query((row, n) -> new Caller(row.getString(1), Role.valueOf(row.getString(2)), hash))
        .optional();
  }

  /** The subject under which the end of an account's token is announced. */
  public static UUID changesOf(String account) {
    return UUID.nameUUIDFromBytes(account.getBytes(StandardCharsets.UTF_8));
  }

  public static Refusal endedMeanwhile() {
    return unauthenticated(
        "The token was revoked or replaced while this request was under way. Ask an admin for a new profile.");
  }

  /** For a request that has lasted a while. */
  public void requireStillValid(Caller caller) {
    if (valid(List.of(caller), "").isEmpty()) {
      throw endedMeanwhile();
    }
  }

  /** Those that are still valid. Revoking one waits for the current transaction to end. */
  public Set<Caller> hold(List<Caller> callers) {
    return valid(callers, " for share");
  }

  private Set<Caller> valid(List<Caller> callers, String locking) {
    Map<String, String> hashes = new HashMap<>();
    jdbc.sql("select name, token_hash from account where name = any (?) order by name" + locking)
        .param(callers.stream().map(Caller::name).toArray(String[]::new))
        .query(
            row -> {
              hashes.put(row.getString(1), row.getString(2));
            });
    return callers.stream()
        .filter(
            caller -> {
              String now = hashes.get(caller.name());
              return now != null && (caller.tokenHash() == null || now.equals(caller.tokenHash()));
            })
        .collect(Collectors.toSet());
  }

  /** The account whose token this was, before it was replaced or revoked. */
  public Optional<String> formerOwner(String token) {
    return repository.formerOwner(hash(token));
  }

  /** The account that is linked to {@code subject}, or else one of that name with no link. */
  public Optional<Account> withSubject(String subject) {
    return repository
        .linkedTo(subject)
        .or(() -> repository.find(subject).filter(account -> account.subject() == null));
  }
}
