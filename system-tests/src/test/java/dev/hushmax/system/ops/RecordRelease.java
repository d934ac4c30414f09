package dev.hushmax.system.ops;

import static dev.hushmax.testing.Need.PG_DUMP;
import static dev.hushmax.testing.Need.PSQL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.Role;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Submission;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.lab.internal.process.Folders;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Writes this version's fixtures for {@link CompatibilityTest}. It runs only when it is named. */
@Needs({PSQL, PG_DUMP})
class RecordRelease {
  private static final int ITEMS = 200;

  // Looks like a database outage, so the jobs wait and do not fail.
  private static final String STALL =
      """
      create function stall() returns trigger language plpgsql as
        $$ begin raise exception 'held' using errcode = '53100'; end $$;
      create trigger stall before insert on checkpoint
        for each row when (new.rank > 1) execute function stall();
      """;

  @Test
  void record(@TempDir Path home) throws Exception {
    Postgres postgres = new Postgres();
    Path out = Recorded.RELEASES.resolve(Built.VERSION);
    Folders.delete(out);
    Files.createDirectories(out);
    Instant at = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    try (Rig rig = new Rig(home, Clock.fixed(at, ZoneOffset.UTC))) {
      rig.start();
      Users users = rig.users();
      UUID open = openStudy(users, at);
      Digest envelope = hospitalFiles(users, open, out);
      // With equal counts the noise alone decides, so any change to it changes the winners.
      int[] counts = IntStream.generate(() -> 50).limit(ITEMS).toArray();
      UUID closed = users.closedStudy(Users.terms(ITEMS, "3"), counts, counts);

      UUID grouped = groupedStudy(users);
      Job breakdown = users.run(grouped, bySex().top(3).build());
      assertThat(breakdown.status()).isEqualTo(Job.Status.SUCCEEDED);
      UUID waiting = users.admin().jobs().create(open, Users.epsilon("1")).id();

      // A step finds 32 ranks, so each of these jobs stalls in its second.
      Rig.execute(rig.login("compute-1"), STALL);
      JobRequest topForty = JobRequest.builder(BigDecimal.ONE).top(40).build();
      UUID job = users.admin().jobs().create(closed, topForty).id();
      UUID other = users.admin().jobs().create(closed, topForty).id();
      UUID halfDoneBreakdown = users.admin().jobs().create(grouped, bySex().top(40).build()).id();
      JdbcClient lead = rig.bean("compute-1", JdbcClient.class);
      Awaitility.await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  lead.sql("select count(*) from checkpoint where kind = 'BLOCK'")
                          .query(Integer.class)
                          .single()
                      == 4);
      assertThat(users.admin().jobs().get(job).status()).isEqualTo(Job.Status.RUNNING);
      Rig.WITH_DATABASE.forEach(rig::stop);
      Rig.execute(rig.login("compute-1"), "drop function stall cascade");

      for (String server : Rig.WITH_DATABASE) {
        // Plain statements, so that reading them back takes no psql.
        String dump = postgres.dump(rig.login(server), "--inserts");
        Files.writeString(
            out.resolve(server + ".sql"),
            dump.replaceAll("(?m)^(--|\\\\(un)?restrict).*\n|^\n", ""));
      }
      Recorded.copy(home.resolve("keys"), out.resolve("keys"));
      Files.copy(rig.directory().consortiumFile(), out.resolve("consortium.json"));
      Files.copy(rig.directory().adminProfile(), out.resolve("admin.json"));

      rig.start();
      List<Integer> winners = Users.winners(users.admin().jobs().await(job, state -> {}));
      Recorded recorded =
          new Recorded(
              at,
              Protocol.VERSION,
              rig.directory().consortium().id(),
              open,
              envelope,
              closed,
              job,
              other,
              users.admin().studies().get(closed).epsilonSpent(),
              winners,
              new Recorded.Questions(
                  breakdown, users.admin().jobs().await(halfDoneBreakdown, state -> {}), waiting));
      Files.writeString(out.resolve(Recorded.FILE), Json.pretty(recorded));
    }
  }

  /** Two hospitals' counts for each sex, in two quarters and in all. */
  private static UUID groupedStudy(Users users) {
    StudyRequest.Builder terms =
        Users.terms(50, "3")
            .attributes(List.of(Attribute.of("sex", List.of("female", "male"))))
            .period(new Period(LocalDate.of(2025, 1, 1), LocalDate.of(2025, 6, 30)))
            .periods(Periods.QUARTER)
            .cohort(Map.of("age", List.of("18..")))
            .countPersons(true);
    int[] counts =
        IntStream.range(0, terms.build().terms().cellCount()).map(cell -> 900 + cell % 7).toArray();
    return users.closedStudy(terms, counts, counts);
  }

  private static JobRequest.Builder bySex() {
    return JobRequest.builder(BigDecimal.ONE).by(List.of("sex")).counts(true);
  }

  private static UUID openStudy(Users users, Instant at) {
    ItemList items =
        ItemList.of(
            List.of(
                new Item("E11", "Diabetes"),
                new Item("I10", "Hypertension"),
                new Item("J45", "Asthma")));
    return users.study(
        StudyRequest.builder("An open study", items, BigDecimal.TEN)
            .deadline(at.plus(Duration.ofDays(1)))
            .retainUntil(at.plus(Duration.ofDays(2))));
  }

  /** One hospital has submitted, and another holds an envelope. I10 wins only if both count. */
  private static Digest hospitalFiles(Users users, UUID study, Path out) throws IOException {
    try (Hushmax early = users.account(Role.CONTRIBUTOR);
        Hushmax late = users.account(Role.CONTRIBUTOR);
        OutputStream envelope = Files.newOutputStream(out.resolve("envelope.bin"))) {
      Users.submit(early, study, "all", 900, 600, 0);
      VerifiedStudy verified = late.studies().verify(study);
      Submission sealed = verified.seal(late.profile().account(), "all", new int[] {0, 600, 900});
      sealed.writeTo(envelope);
      verified.export().write(out.resolve("export.json"));
      late.profile().write(out.resolve("hospital.json"));
      return sealed.digest();
    }
  }
}
