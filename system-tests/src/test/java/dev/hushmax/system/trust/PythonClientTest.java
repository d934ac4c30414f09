package dev.hushmax.system.trust;

import static dev.hushmax.testing.Need.PYTHON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Role;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.Hushmax;
import dev.hushmax.protocol.Digest;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Need;
import dev.hushmax.testing.Needs;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example client, which was written from docs/envelope.md alone, against the real servers. */
@Needs(PYTHON)
class PythonClientTest {
  private record Outcome(int exit, String output) {}

  private static Outcome python(Object... arguments) throws Exception {
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of(Need.PYTHON.path()), Stream.of(arguments))
                    .map(Object::toString)
                    .toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), output);
  }

  @Test
  void itsSubmissionsPassTheRangeCheckAndDecideTheWinner(@TempDir Path folder) throws Exception {

    Users users = Users.of(SharedCluster.get());
    Hushmax hospital = users.account(Role.CONTRIBUTOR);
    Path profile = folder.resolve("profile.json");
    hospital.profile().write(profile);
    String name = "--contributor=" + hospital.profile().account();
    Path script = Checkout.root().resolve("examples/submit.py");
    Digest consortium = hospital.profile().consortium().id();
    Instant later = Instant.now().plus(Duration.ofDays(1));
    UUID everyTerm =
        users.study(
            StudyRequest.builder(
                    "Größe",
                    ItemList.of(List.of(new Item("5", "Fünf"), new Item("70000", ""))),
                    new BigDecimal("10.50"))
                .description("Two\nlines")
                .match(Match.PREFIX)
                .period(new Period(LocalDate.of(2025, 1, 1), LocalDate.of(2025, 12, 31)))
                .contributors(List.of("zeta", hospital.profile().account()))
                .deadline(later)
                .retainUntil(later.plusSeconds(60)));
    UUID twoBlocks = users.study(Users.terms(70_001, "100"));
    Path counts =
        Files.writeString(folder.resolve("counts.csv"), "code,count\n5,400\n70000,900\nB20,1\n");
    String vouched = "--counts-are-persons";

    assertThat(
            python(script, profile, everyTerm, counts, name, "--expect-consortium", consortium)
                .output())
        .contains("required: " + vouched);

    assertThat(
            python(
                    script,
                    profile,
                    everyTerm,
                    counts,
                    name,
                    vouched,
                    "--expect-consortium",
                    "0".repeat(64))
                .output())
        .contains("another consortium")
        .doesNotContain(consortium.hex());
    assertThat(
            python(
                    script,
                    profile,
                    everyTerm,
                    counts,
                    "--contributor=zeta",
                    vouched,
                    "--expect-consortium",
                    consortium)
                .output())
        .contains("another account's");
    assertThat(hospital.submissions().list(everyTerm)).isEmpty();
    for (UUID study : List.of(everyTerm, twoBlocks)) {
      Outcome outcome =
          python(script, profile, study, counts, name, vouched, "--expect-consortium", consortium);
      assertThat(outcome.exit()).as(outcome.output()).isZero();
      assertThat(outcome.output()).contains("left out", "B20");
      assertThat(users.close(study).submissions()).isOne();
      assertThat(users.run(study, Users.epsilon("1")).result().items())
          .extracting(Job.RankedItem::code)
          .containsExactly("70000");
    }
  }
}
