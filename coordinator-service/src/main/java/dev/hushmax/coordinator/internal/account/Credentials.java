package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Account;
import dev.hushmax.api.Role;
import dev.hushmax.kit.sql.Pipeline;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
    Optional<String> now =
        jdbc.sql("select token_hash from account where name = ?")
            .param(caller.name())
            .query(String.class)
            .optional();
    if (!isValid(caller, now.orElse(null))) {
      throw endedMeanwhile();
    }
  }

  /** Those that are still valid. Revoking one waits for the current transaction to end. */
  public Supplier<Set<Caller>> hold(Pipeline pipeline, List<Caller> callers) {
    Supplier<List<Map.Entry<String, String>>> rows =
        pipeline.query(
            (row, n) -> Map.entry(row.getString(1), row.getString(2)),
            "select name, token_hash from account where name = any (?) and token_hash is not null order by name for share",
            (Object) callers.stream().map(Caller::name).toArray(String[]::new));
    return () -> {
      Map<String, String> hashes = new HashMap<>();
      rows.get().forEach(row -> hashes.put(row.getKey(), row.getValue()));
      return callers.stream()
          .filter(caller -> isValid(caller, hashes.get(caller.name())))
          .collect(Collectors.toSet());
    };
  }

  private static boolean isValid(Caller caller, @Nullable String hashNow) {
    return hashNow != null && (caller.tokenHash() == null || hashNow.equals(caller.tokenHash()));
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
