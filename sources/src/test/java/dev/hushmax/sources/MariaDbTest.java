package dev.hushmax.sources;

import static dev.hushmax.testing.Need.MARIADB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Tally;
import dev.hushmax.testing.Needs;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mariadb.jdbc.Driver;

/** A second engine, through a driver that is given as a jar. */
@Needs(MARIADB)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MariaDbTest extends Samples {
  private static Process server;
  private static String url;
  private static Database database;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path log = home.resolve("log");
    server =
        new ProcessBuilder(
                MARIADB.path().toString(),
                "--no-defaults",
                "--user=" + System.getProperty("user.name"),
                "--datadir=" + Files.createDirectory(home.resolve("data")),
                "--socket=" + home.resolve("socket"),
                "--secure-file-priv=" + home,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--skip-grant-tables",
                "--innodb-log-file-size=4M")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    while (!Files.readString(log).contains("ready for connections")) {
      assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
      Thread.sleep(50);
    }
    url = "jdbc:mariadb://127.0.0.1:" + port + "/";
    try (Connection admin = DriverManager.getConnection(url + "?allowMultiQueries=true");
        Statement statement = admin.createStatement()) {
      statement.execute("CREATE SCHEMA ward; USE ward");
      // Its timestamp starts in 1970.
      statement.execute(
          new String(resource("models.sql"), UTF_8).replace(" timestamp", " datetime"));
      statement.execute("CREATE SEQUENCE tickets");
    }
    Path jar = Path.of(Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    // As in its earlier versions, the driver is not to pass setReadOnly on.
    database =
        Database.at(url)
            .user("nurse")
            .property("readOnlyPropagatesToServer", "false")
            .driver(List.of(jar));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.destroyForcibly().waitFor();
  }

  private static Tally count(String sql) {
    Source source = database.schema("ward").query(sql);
    return HospitalFile.count(source, rules("E11.9", "I10"), ReadOptions.defaults());
  }

  @ParameterizedTest
  @CsvSource({
    "OMOP_DIAGNOSES, 201826, 320128",
    "OMOP_DIAGNOSES, E11.9, I10",
    "OMOP_DRUGS, 40163924, 1308216",
    "PCORNET_DIAGNOSES, E11.9, I10",
    "PCORNET_DRUGS, 6809, 29046",
    "I2B2_DIAGNOSES, E11.9, I10",
    "I2B2_DRUGS, 6809, 29046"
  })
  void aShippedQueryCountsAsItDoesOnPostgreSql(ModelQuery query, String first, String second) {
    Tally tally =
        HospitalFile.count(
            database.schema(query.toString().split("-")[0]).query(query),
            bySexAndAge(items(first, second), YEAR),
            ReadOptions.defaults());
    assertThat(tally.cells()).containsExactly(1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1);
    assertThat(tally.rows()).isEqualTo(6);
    assertThat(tally.format()).contains("MariaDB");
  }

  @Test
  void aSelectThatWouldWriteIsRefusedThoughTheDriverIgnoresTheHint() {
    assertThat(count("SELECT person, icd AS code FROM events").counts()).containsExactly(2, 3);
    assertRefused(
        () -> count("SELECT NEXTVAL(tickets) AS person, icd AS code FROM events"),
        "READ ONLY transaction");
  }

  /** The rest of these rows would take days. Only the join opens a transaction to roll back. */
  @Test
  void anEarlyRefusalCancelsTheQuery() throws SQLException {
    long before = queriesKilled();
    assertRefused(
        () ->
            count(
                "SELECT seq AS shade, '-' AS colour FROM seq_1_to_1000000000000 LEFT JOIN i2b2.patient_dimension ON patient_num = seq"),
        "shade");
    assertThat(queriesKilled()).isEqualTo(before + 1);
  }

  private static long queriesKilled() throws SQLException {
    try (Connection admin = DriverManager.getConnection(url);
        ResultSet status =
            admin.createStatement().executeQuery("SHOW GLOBAL STATUS LIKE 'Com_kill'")) {
      status.next();
      return status.getLong(2);
    }
  }
}
