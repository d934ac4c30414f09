package dev.hushmax.system.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.evidence.Evidence;
import dev.hushmax.api.evidence.JobWithEvidence;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Jobs;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Security;
import dev.hushmax.system.cli.Hushmaxes;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Sql;
import dev.hushmax.system.support.TestHome;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.node.ObjectNode;

/** Real servers sign, and the real coordinator lies, since its database is changed under it. */
class SignedAnswersTest {
  private static final JobRequest QUESTION =
      JobRequest.builder(new BigDecimal("4.5"))
          .top(2)
          .among(List.of("E1*", "J45"))
          .by(List.of("sex"))
          .within(Map.of("period", List.of("2025")))
          .counts(true)
          .build();

  @TempDir static Path folder;
  private static Users users;
  private static Digest consortium;
  private static UUID study;
  private static Hushmax hospital;
  private static Digest north;
  private static Digest south;
  private static Job job;
  private static Path file;

  @BeforeAll
  static void answer() {
    users = Users.of(SharedCluster.get());
    consortium = users.admin().profile().consortium().id();
    ItemList items =
        ItemList.of(
            List.of(
                new Item("E10", "Typ 1 – früh"),
                new Item("E11", "<b>Type 2</b>"),
                new Item("I10", "Hypertension", List.of("I10..I15")),
                new Item("J45", "Asthma")));
    StudyRequest.Builder terms =
        StudyRequest.builder("Größe", items, BigDecimal.valueOf(100))
            .sitesPerPerson(1)
            .maxParts(2)
            .security(Security.CHECKED)
            .maxCount(1023)
            .attributes(List.of(Attribute.of("sex", List.of("f", "m"))))
            .countPersons(true)
            .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2025, 12, 31)))
            .periods(Periods.YEAR);
    study = users.study(terms);
    int[] counts =
        IntStream.range(0, terms.build().terms().cellCount())
            .map(cell -> 100 + cell % 5 * 150)
            .toArray();
    hospital = users.account(Role.CONTRIBUTOR);
    north = Users.submit(hospital, study, "north", counts).digest();
    south = Users.submit(hospital, study, "south", counts).digest();
    try (Hushmax other = users.account(Role.CONTRIBUTOR)) {
      Users.submit(other, study, "all", counts);
    }
    users.close(study);
    Jobs jobs = users.admin().jobs();
    job = jobs.await(jobs.create(study, QUESTION, "recorded").id(), running -> {});
    file = Checkout.root().resolve("system-tests/target/evidence.json");
    command("job show --force", job.id(), "--evidence", file).succeeded();
  }

  @AfterAll
  static void leave() {
    hospital.close();
  }

  private static Hushmaxes.Ran command(Object... words) {
    return Hushmaxes.run(
        Stream.concat(
                Stream.of(words),
                Stream.of("--profile", SharedCluster.get().directory().adminProfile()))
            .toArray());
  }

  private static Hushmaxes.Ran verify(Path evidence, Object... more) {
    return Hushmaxes.run(
        Stream.concat(
                Stream.of("verify", evidence, "--expect-consortium", consortium), Stream.of(more))
            .toArray());
  }

  private static void isRefused(Hushmaxes.Ran ran, String cause) {
    assertThat(ran.err()).contains(cause);
    assertThat(ran.out()).isEmpty();
    assertThat(ran.code()).isEqualTo(2);
  }

  private static void coordinatorRuns(String sql, Object... parameters) {
    try (Sql database = new Sql(SharedCluster.get().login("coordinator"))) {
      database.run(sql, parameters);
    }
  }

  private static Path changed(Path whole, String was, String is) throws IOException {
    assertThat(Files.readString(whole)).contains(was);
    return Files.writeString(
        Files.createTempFile(folder, "changed", ".json"), Files.readString(whole).replace(was, is));
  }

  @Test
  void verifyPrintsTheTermsTheContributorsTheQuestionTheAnswerAndTheMethods() throws IOException {
    assertThat(verify(file).succeeded().out().replaceAll("\\s+", " "))
        .contains(
            "Signed by compute-1 at",
            "Counts are kept apart by sex",
            "2 contributors, in 3 submissions",
            "north counted " + north,
            "Which 2 items among E1* and J45 are the most common in 2025, for each sex, down to a count of about 5",
            "1 J45",
            "Asthma",
            "differentially private with epsilon 4.5",
            "spent epsilon 4.5 of its budget of 100",
            "The study was checked");
    isRefused(verify(changed(file, "Asthma", "Gout")), "codes or labels");
    isRefused(
        Hushmaxes.run("verify", file, "--expect-consortium", "0".repeat(64)), "another consortium");
  }

  @Test
  void theClientsOwnJobIsTheOneThatAnHonestCoordinatorShows() {
    assertThat(users.admin().jobs().get(job.id()))
        .isEqualTo(users.admin().jobs().unsigned().get(job.id()));
  }

  @Test
  void aShortAnswersEvidenceComesWithItsJobForTheSameReaders() {
    String path = "/jobs/" + job.id();
    JobWithEvidence told =
        Rest.as(hospital).get(path + "?withEvidence=true").as(JobWithEvidence.class);
    assertThat(told.job()).isEqualTo(Rest.as(hospital).get(path).as(Job.class));
    assertThat(told.evidence())
        .isEqualTo(
            Rest.as(hospital)
                .get(path + "/evidence?omit=contributors,table,items")
                .as(Evidence.class));
    new Rest(null).get(path + "?withEvidence=true").problem(401);
    for (Role role : List.of(Role.CONTRIBUTOR, Role.ANALYST)) {
      try (Hushmax outsider = users.account(role)) {
        Rest.as(outsider).get(path + "?withEvidence=true").problem(403);
      }
    }
  }

  @Test
  void aHospitalSeesThatExactlyItsOwnEnvelopesCountedAndLearnsNoOtherName() throws IOException {
    String name = hospital.profile().account();
    Path own =
        Files.writeString(
            folder.resolve("own.json"),
            Rest.as(hospital).get("/jobs/" + job.id() + "/evidence").body());
    assertThat(Files.readString(own)).containsOnlyOnce("contributor-");
    assertThat(
            verify(own, "--contributor", name, "--envelope", north, "--envelope", south)
                .succeeded()
                .out())
        .contains("Your 2 envelopes counted", "hides the names of 1 contributor");
    isRefused(
        verify(own, "--contributor", name, "--envelope", north),
        "Another envelope counted under the name " + name + ": " + south);
    isRefused(verify(own, "--contributor", name, "--envelope", consortium), "did not count");
    isRefused(verify(own, "--contributor", "absent"), "hides some contributors");
    assertThat(verify(file, "--contributor", "absent").succeeded().out())
        .contains("No envelope counted");
  }

  @Test
  void eachComputeServersAuditLogSaysTheQuestion() {
    for (String server : List.of("compute-1", "compute-2")) {
      try (Sql database = new Sql(SharedCluster.get().login(server))) {
        assertThat(
                database.texts(
                    "select detail from audit where action = 'job charged' and detail like ?",
                    job.id() + "%"))
            .singleElement()
            .asString()
            .contains(
                "Which 2 items are the most common in 2025, for each sex",
                "3 of the 4 items",
                "0 to 1, 3.");
      }
    }
  }

  @Test
  void noCommandShowsASwappedOrAStrippedAnswerUnlessItIsToldTo() {
    UUID again = users.run(study, QUESTION).id();
    coordinatorRuns(
        "update job set (answer, signed_statement) = (select answer, signed_statement from job where id = ?) where id = ?",
        job.id(),
        again);
    isRefused(command("job show", again), "another job");
    coordinatorRuns("update job set signed_statement = null where id = ?", again);
    for (String words : List.of("job show", "job show --json", "job wait", "job wait --csv")) {
      isRefused(command(words, again), "--unsigned");
      Hushmaxes.Ran shown = command(words + " --unsigned", again).succeeded();
      assertThat(shown.out()).contains("Asthma");
      assertThat(shown.err()).contains("the coordinator's word alone");
    }
    assertThat(users.admin().jobs().list(study))
        .filteredOn(one -> one.id().equals(again))
        .singleElement()
        .satisfies(one -> assertThat(one.result()).isNull());
  }

  @Test
  void aLaterCommandRefusesTheSignedAnswerToAQuestionThatItsUserDidNotAsk() throws IOException {
    String out = command("job create --epsilon 1 --wait --json --study", study).succeeded().out();
    UUID id = Json.LENIENT.readValue(out, Job.class).id();
    command("job show", id).succeeded();
    // To the command, this is a coordinator that had the servers answer another question.
    Path asked = Path.of(TestHome.ENVIRONMENT.get("HUSHMAX_CONFIG"), "jobs", id + ".json");
    ObjectNode record = (ObjectNode) Json.LENIENT.readTree(asked);
    record.withObject("/request").put("minCount", 0);
    Files.writeString(asked, record.toString());
    isRefused(command("job show", id), "another question than the one that you asked");
  }

  @Test
  void aLaterCommandRefusesAnAnswerOnOtherTermsThanItsUserCreated() throws IOException {
    String out =
        command("study create --name Own --item-count 4 --epsilon-budget 1 --json")
            .succeeded()
            .out();
    Study own = Json.LENIENT.readValue(out, Study.class);
    Path studies = Path.of(TestHome.ENVIRONMENT.get("HUSHMAX_CONFIG"), "studies");
    assertThat(studies.resolve(own.id() + ".json")).content().contains(own.termsDigest().hex());
    // To the command, this is a coordinator that gave the servers other terms than it echoed.
    Path record = Files.copy(studies.resolve(own.id() + ".json"), studies.resolve(study + ".json"));
    try {
      isRefused(command("job show", job.id()), "other terms or items");
    } finally {
      Files.delete(record);
    }
  }

  @Test
  void aServerSignsNoListWhoseNamesOrTagsWereChanged() {
    UUID small =
        users.closedStudy(Users.terms(2, "10").security(Security.CHECKED).maxCount(3), new int[2]);
    Jobs jobs = users.admin().jobs().unsigned();
    for (String change : List.of("part = 'other'", "tag = null")) {
      try (Sql lead = new Sql(SharedCluster.get().login("compute-1"))) {
        lead.run("update list_entry set " + change + " where study_id = ?", small);
      }
      Job ended = jobs.await(jobs.create(small, JobRequest.of(BigDecimal.ONE)).id(), seen -> {});
      assertThat(ended.status()).isEqualTo(Job.Status.FAILED);
      assertThat(ended.reason()).containsIgnoringCase("stored share");
    }
  }

  @Test
  void aTableInBlocksIsViewedOnlyAsItWasSigned() throws IOException {
    UUID large =
        users.closedStudy(
            Users.terms(40_000, "10").maxItemsPerPerson(3).security(Security.CHECKED).maxCount(3),
            new int[40_002]);
    UUID table =
        users.run(large, JobRequest.builder(BigDecimal.ONE).top(0).counts(true).build()).id();
    ViewRequest last = ViewRequest.builder().top(0).among(List.of("39990..39999")).build();
    assertThat(users.admin().jobs().view(table, last))
        .isEqualTo(users.admin().jobs().unsigned().view(table, last));
    // Evidence outlasts the shares.
    users.admin().studies().erase(large);
    Path evidence = folder.resolve("table.json");
    command("job show", table, "--evidence", evidence).succeeded();
    verify(evidence).succeeded();

    coordinatorRuns(
        "update table_block set residues = set_byte(residues, 3, get_byte(residues, 3) # 1) where job_id = ? and block = 1",
        table);
    isRefused(command("job view", table), "the table's counts");
    isRefused(command("job show --csv", table), "the table's counts");
  }

  @Test
  @Needs(Need.PYTHON)
  void theExampleInPythonVerifiesTheFileAndRefusesAChangedOne() throws Exception {
    String name = hospital.profile().account();
    assertThat(python(file, 0, "--contributor", name, "--envelope", north, "--envelope", south))
        .contains("Asthma", "sex = f", north.hex());
    assertThat(python(file, 2, "--contributor", name, "--envelope", north))
        .contains("other envelopes");
    assertThat(python(changed(file, "Asthma", "Gout"), 2)).contains("terms or items");
    assertThat(python(changed(file, north.hex(), south.hex()), 2)).contains("contributors");
    assertThat(python(changed(file, "\"errorBound\" : ", "\"errorBound\" : 1"), 2))
        .contains("compute-1");
    ObjectNode padded =
        (ObjectNode)
            Json.LENIENT
                .reader()
                .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(Files.readString(file));
    padded.withObject("/terms/period").put("note", "Approved");
    padded.withObject("/terms").put("countPersons", "Approved").put("cohortLacks", "");
    padded
        .withObject("/terms/attributes/0")
        .putPOJO("values", new TreeMap<>(Map.of("f", "Approved", "m", "")));
    assertThat(python(Files.writeString(folder.resolve("padded.json"), padded.toString()), 0))
        .isEqualTo(python(file, 0));
  }

  private static String python(Path evidence, int exit, Object... more) throws Exception {
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(
                            Need.PYTHON.path(),
                            "-B",
                            Checkout.root().resolve("examples/verify.py"),
                            evidence,
                            "--expect-consortium",
                            consortium),
                        Stream.of(more))
                    .map(Object::toString)
                    .toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(exit);
    return output;
  }
}
