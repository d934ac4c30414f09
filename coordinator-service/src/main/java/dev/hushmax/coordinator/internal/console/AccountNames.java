package dev.hushmax.coordinator.internal.console;

import dev.hushmax.kit.Self;
import dev.hushmax.wording.NameWarnings;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The names that accounts have. */
@Component
class AccountNames {
  private static final String ACTIVE = "token_hash is not null and ";

  private final JdbcClient jdbc;
  private final Self self;

  AccountNames(JdbcClient jdbc, Self self) {
    this.jdbc = jdbc;
    this.self = self;
  }

  List<String> contributors() {
    return where(ACTIVE + "role = 'CONTRIBUTOR'");
  }

  /** With the admins, who may be a study's analysts too. */
  List<String> analysts() {
    return where(ACTIVE + "role <> 'CONTRIBUTOR'");
  }

  NameWarnings warnings() {
    return NameWarnings.of(where("true"), self.consortium());
  }

  private List<String> where(String condition) {
    return jdbc.sql("select name from account where " + condition + " order by lower(name), name")
        .query((row, n) -> row.getString(1))
        .list();
  }
}
