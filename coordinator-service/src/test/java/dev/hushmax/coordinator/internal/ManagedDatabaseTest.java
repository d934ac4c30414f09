package dev.hushmax.coordinator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Account;
import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.coordinator.internal.support.TestDatabase;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A database as a cloud gives it: behind TLS, with an owner who may not write to {@code public}.
 */
class ManagedDatabaseTest {
  @TempDir Path folder;

  /** Issues a certificate for loopback under {@code name}, and returns its authority's file. */
  private Path authority(String name) throws IOException {
    Member issued =
        new KeyDirectory(folder.resolve(name))
            .create(
                name,
                Member.Kind.SUPPORT,
                URI.create("https://127.0.0.1"),
                List.of(),
                Instant.now(),
                Duration.ofDays(1));
    return Files.writeString(folder.resolve(name + ".crt"), issued.identity());
  }

  @Test
  void theCoordinatorVerifiesItsCertificateAndMigratesIntoASchemaOfItsOwn() throws IOException {
    TestDatabase database = TestDatabase.create();
    Path authority = authority("database");
    Path credential = folder.resolve("database").resolve(KeyDirectory.TLS);
    for (String statement :
        List.of(
            "create role tenant login",
            "alter database " + database.name() + " owner to tenant",
            "alter schema public owner to postgres",
            "alter system set ssl_cert_file = '" + credential + "'",
            "alter system set ssl_key_file = '" + credential + "'",
            "alter system set ssl = on",
            "do 'begin perform pg_reload_conf(); end'")) {
      database.sql(statement).update();
    }
    Awaitility.await()
        .until(() -> database.sql("show ssl").query(String.class).single().equals("on"));
    String url = database.url() + "?sslmode=verify-full";

    try (Coordinator coordinator =
        new Coordinator(
            database,
            Map.of(
                "spring.datasource.url",
                url,
                "spring.datasource.username",
                "tenant",
                "spring.flyway.connect-retries",
                0,
                "spring.datasource.hikari.data-source-properties.sslrootcert",
                authority))) {
      assertThat(coordinator.admin().get("/me").as(Account.class).name()).isEqualTo("admin");
      assertThat(
              database
                  .sql(
                      "select distinct ssl from pg_stat_ssl join pg_stat_activity using (pid) where usename = 'tenant'")
                  .query(Boolean.class)
                  .list())
          .containsExactly(true);
      assertThat(database.sql("select count(*) from tenant.account").query(Integer.class).single())
          .isOne();

      String wrong = url + "&user=tenant&sslrootcert=" + authority("impostor");
      assertThatThrownBy(() -> DriverManager.getConnection(wrong).close())
          .hasMessageContaining("SSL");
    } finally {
      database.sql("alter system set ssl = off").update();
      database.sql("select pg_reload_conf()").query(row -> {});
    }
  }
}
