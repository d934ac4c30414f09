package dev.hushmax.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Match;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Tally;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;

class DatabaseTest extends Samples {
  private static final String PASSWORD = "open;sesame";
  private static final String EVENTS = "SELECT person, icd AS code FROM events";
  private static final CountingRules CODES = rules("E11.9", "I10");
  private static EmbeddedPostgres postgres;
  private static Connection admin;

  @BeforeAll
  static void start() throws IOException, SQLException {
    postgres = EmbeddedPostgres.builder().setPGStartupWait(Duration.ofMinutes(2)).start();
    admin = postgres.getPostgresDatabase().getConnection();
    try (Statement statement = admin.createStatement()) {
      statement.execute(new String(resource("models.sql"), UTF_8));
      statement.execute("CREATE ROLE nurse SUPERUSER LOGIN PASSWORD '" + PASSWORD + "'");
      ResultSet rules = statement.executeQuery("SHOW hba_file");
      rules.next();
      Files.writeString(
          Path.of(rules.getString(1)),
          "host all nurse all scram-sha-256\nhost all postgres all trust\n");
      statement.execute("SELECT pg_reload_conf()");
    }
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    admin.close();
    postgres.close();
  }

  private static String url(String schema) {
    return "jdbc:postgresql://localhost:"
        + postgres.getPort()
        + "/postgres?currentSchema="
        + schema;
  }

  private static Database database(String schema) {
    return Database.at(url(schema)).user("nurse").password(PASSWORD);
  }

  private static Tally count(Source source) {
    return HospitalFile.count(source, CODES, ReadOptions.defaults());
  }

  private static Tally count(String sql) {
    return count(database("public").query(sql));
  }

  @ParameterizedTest
  @CsvSource({
    "OMOP_DIAGNOSES, condition_occurrence, 201826, 320128",
    "OMOP_DIAGNOSES, condition_occurrence, E11.9, I10",
    "OMOP_DRUGS, drug_exposure, 40163924, 1308216",
    "OMOP_DRUGS, drug_exposure, 6809, 29046",
    "PCORNET_DIAGNOSES, diagnosis, E11.9, I10",
    "PCORNET_DRUGS, prescribing, 6809, 29046",
    "I2B2_DIAGNOSES, observation_fact WHERE concept_cd LIKE 'ICD10CM%', E11.9, I10",
    "I2B2_DRUGS, observation_fact WHERE concept_cd LIKE 'RX%', 6809, 29046"
  })
  void aModelsQueryGivesSexAndAgeAndItsTablesExtractNeedsNoFlags(
      ModelQuery query, String table, String first, String second)
      throws IOException, SQLException {
    String schema = query.toString().split("-")[0];
    Tally tally =
        HospitalFile.count(
            database("public").schema(schema).query(query),
            bySexAndAge(items(first, second), YEAR),
            ReadOptions.defaults());
    assertThat(tally.cells()).containsExactly(1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1);
    assertThat(tally.rows()).isEqualTo(6);

    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    admin
        .unwrap(PGConnection.class)
        .getCopyAPI()
        .copyOut("COPY (SELECT * FROM " + schema + "." + table + ") TO STDOUT CSV HEADER", csv);
    CountingRules dated = new CountingRules(items(first, second), Match.EXACT, YEAR, 9);
    assertThat(count(dated, with(), write("extract", csv.toByteArray())).counts())
        .containsExactly(2, 2);
  }

  @Test
  void arraysNumbersHashesAndCountsAreRead() {
    assertThat(
            count(
                    "SELECT sha256(person::text::bytea) AS person, array_agg(icd) AS code FROM events GROUP BY person;")
                .counts())
        .containsExactly(2, 3);
    assertThat(
            count(
                    "-- Persons; not visits\nSELECT icd AS code, count(DISTINCT person)::numeric(9, 3) AS persons, ';' FROM events GROUP BY 1")
                .counts())
        .containsExactly(2, 3);
    assertThat(
            count("SELECT 12345678901234567890 + person AS person, icd AS code FROM events")
                .persons())
        .hasValue(3);
  }

  @Test
  void rowsAreCountedBeforeTheQueryHasEndedAndALateFailureRefusesThemAll() {
    List<Long> progress = new ArrayList<>();
    Source failing =
        database("public")
            .query(
                "SELECT n AS person, 'I10' AS code, 1 / (130000 - n) AS x FROM generate_series(1, 130000) n");
    assertRefused(
        () -> HospitalFile.count(failing, CODES, ReadOptions.defaults(), progress::add),
        "failed after",
        "division by zero");
    assertThat(progress).containsExactly(100_000L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM events RETURNING person, icd AS code",
        "WITH gone AS (DELETE FROM events RETURNING person, icd AS code) SELECT * FROM gone",
        "SELECT 1; COMMIT; DELETE FROM events",
        "SELECT E'\\''; COMMIT; DELETE FROM events; --'",
        "SELECT $$'$$; COMMIT; DELETE FROM events; --'"
      })
  void aQueryThatWouldWriteIsRefusedEvenForAUserWhoMay(String sql) {
    assertThatThrownBy(() -> count(sql))
        .hasMessageMatching(".*(one SELECT statement|read-only transaction).*");
    assertThat(count(EVENTS).rows()).isEqualTo(6);
  }

  @Test
  void theTransactionIsReadOnlyEvenIfTheDriverIgnoresTheHint() {
    Database deaf = database("public").property("readOnlyMode", "ignore");
    assertRefused(
        () ->
            count(
                deaf.query(
                    "WITH gone AS (DELETE FROM events RETURNING person, icd AS code) SELECT * FROM gone")),
        "read-only transaction");
  }

  @Test
  void aSchemaHoldsForAQueryOfOnesOwnOrIsRefused() {
    String sql = "SELECT patid, dx FROM diagnosis";
    assertThat(count(database("public").schema("pcornet").query(sql)).counts())
        .containsExactly(2, 3);
    assertRefused(
        () -> count(database("pcornet").schema("absent").query(sql)),
        "no schema absent",
        "Write the schema before each table");
    assertThat(count("SELECT patid, dx FROM pcornet.diagnosis").counts()).containsExactly(2, 3);
  }

  @Test
  void noMessageShowsAPassword() {
    assertThatThrownBy(() -> count(database("public").password("wrong-one").query(EVENTS)))
        .hasMessageContainingAll("cannot connect", "authentication failed")
        .hasMessageNotContaining("wrong-one")
        .hasNoCause();
    assertThatThrownBy(() -> count("SELECT '" + PASSWORD + "'::int"))
        .hasMessageContaining("***")
        .hasMessageNotContaining(PASSWORD);
    for (String url :
        List.of(
            url("x") + "&password=hush",
            "jdbc:sqlserver://h;PWD=hush",
            "jdbc:mysql://u:hush@h/d",
            "jdbc:oracle:thin:u/hush@h",
            "postgres://u:hush@h")) {
      assertThatThrownBy(() -> Database.at(url))
          .hasMessageContaining("holds a password")
          .hasMessageNotContaining("hush");
    }
  }

  @Test
  void aDriverMayComeAsAJarWhichThenStandsAlone() throws Exception {
    Path driver =
        Path.of(PGConnection.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path noDriver = Path.of(Test.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(count(database("public").driver(List.of(driver)).query(EVENTS)).counts())
        .containsExactly(2, 3);
    assertRefused(
        () -> count(database("public").driver(List.of(noDriver)).query(EVENTS)),
        "no driver takes this URL");
    assertRefused(
        () -> count(database("public").driver(List.of(dir.resolve("x.jar"))).query(EVENTS)),
        "x.jar");
  }

  @Test
  void aFailedOrEmptyQueryIsRefusedWithItsCause() {
    assertRefused(
        () -> count(database("public").query(ModelQuery.OMOP_DRUGS)),
        "jdbc:postgresql://localhost",
        "\"drug_exposure\" does not exist");
    assertRefused(() -> count(EVENTS + " WHERE false"), "no rows");
  }
}
