package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Account;
import dev.hushmax.api.Page;
import dev.hushmax.api.Role;
import dev.hushmax.kit.sql.Columns;
import dev.hushmax.kit.web.Paging;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of accounts and their tokens. Only the hash of a token is kept. */
@Component
class AccountRepository {
  private static final String LOCKING = " for no key update";

  private final JdbcClient jdbc;

  AccountRepository(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  Optional<Account> find(String name) {
    return read("where name = ?", name).stream().findFirst();
  }

  Optional<Account> lock(String name) {
    return read("where name = ?" + LOCKING, name).stream().findFirst();
  }

  Optional<Account> linkedTo(String subject) {
    return read("where subject = ?", subject).stream().findFirst();
  }

  List<Account> named(List<String> names) {
    return read("where name = any (?)", (Object) names.toArray(String[]::new));
  }

  /** Those that are not revoked. */
  List<Account> lockAdmins() {
    return read("where role = 'ADMIN' and token_hash is not null order by name" + LOCKING);
  }

  Page<Account> page(Paging paging) {
    return paging.page(
        read("order by name offset ? limit ?", paging.offset(), paging.limit()),
        jdbc.sql("select count(*) from account").query(Long.class).single());
  }

  private List<Account> read(String which, Object... parameters) {
    return jdbc.sql(
            "select name, role, token_hash is null, created_at, subject from account " + which)
        .params(parameters)
        .query(
            (row, n) ->
                new Account(
                    row.getString(1),
                    Role.valueOf(row.getString(2)),
                    row.getBoolean(3),
                    Columns.time(row, "created_at"),
                    row.getString(5)))
        .list();
  }

  void insert(String name, Role role, String tokenHash, Instant now) {
    jdbc.sql("insert into account (name, role, token_hash, created_at) values (?, ?, ?, ?)")
        .params(name, role.name(), tokenHash, Timestamp.from(now))
        .update();
  }

  /**
   * Null revokes a locked account. The token that stops working is kept, so that the audit log can
   * say whose it was.
   */
  void setToken(String name, @Nullable String hash) {
    jdbc.sql(
            """
            with retired as (
              insert into retired_token (token_hash, account)
              select token_hash, name from account where name = ? and token_hash is not null
              on conflict (token_hash) do update set account = excluded.account)
            update account set token_hash = ? where name = ?
            """)
        .param(name)
        .param(hash)
        .param(name)
        .update();
  }

  Optional<String> formerOwner(String tokenHash) {
    return jdbc.sql("select account from retired_token where token_hash = ?")
        .param(tokenHash)
        .query((row, n) -> row.getString(1))
        .optional();
  }

  void makeAdmin(String name) {
    jdbc.sql("update account set role = 'ADMIN' where name = ?").param(name).update();
  }

  void setSubject(String name, @Nullable String subject) {
    jdbc.sql("update account set subject = ? where name = ?").param(subject).param(name).update();
  }

  /** True for the one replica that is first to see this token, and false ever after. */
  boolean claimAdminToken(String tokenHash) {
    return jdbc.sql("insert into applied_admin_token values (?) on conflict do nothing")
            .param(tokenHash)
            .update()
        > 0;
  }
}
