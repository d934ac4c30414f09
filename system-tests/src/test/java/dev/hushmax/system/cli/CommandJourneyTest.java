package dev.hushmax.system.cli;

import static dev.hushmax.system.cli.Hushmaxes.ITEMS;
import static dev.hushmax.system.cli.Hushmaxes.answering;
import static dev.hushmax.system.cli.Hushmaxes.hospital;
import static dev.hushmax.system.cli.Hushmaxes.run;
import static dev.hushmax.system.cli.Hushmaxes.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Job;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Study;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.protocol.Digest;
import dev.hushmax.system.cli.Hushmaxes.Ran;
import dev.hushmax.system.support.SharedCluster;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandJourneyTest {
  private final LocalCluster cluster = SharedCluster.get();
  private final String admin = "--profile=" + cluster.directory().adminProfile();
  @TempDir Path folder;

  private Path newContributor() {
    String name = "cli-" + UUID.randomUUID();
    Path profile = folder.resolve(name + ".json");
    run("account create --role CONTRIBUTOR", name, "--out", profile, admin).succeeded();
    return profile;
  }

  private Study newStudy() {
    return run("study create --name Journey --epsilon-budget 9 --json --items", ITEMS, admin)
        .json(Study.class);
  }

  private List<Receipt> receipts(Study study) {
    return cluster.admin().submissions().list(study.id());
  }

  @Test
  void hospitalsSubmitAndAnAnalystReadsTheAnswer() throws Exception {
    Study study =
        spawn(folder, "study create --name Journey --epsilon-budget 9 --json --items", ITEMS, admin)
            .json(Study.class);
    UUID id = study.id();
    for (String letter : List.of("a", "b", "c")) {
      Path profile = newContributor();
      Ran submitted =
          spawn(
              folder,
              "submit --yes --study",
              id,
              hospital(letter),
              "--profile",
              profile,
              "--contributor",
              Profile.read(profile).account(),
              "--expect-consortium",
              study.consortiumId());
      assertThat(submitted.succeeded().out())
          .contains(
              study.consortiumId().hex(), study.termsDigest().hex(), "Top counts", "ACCEPTED");
    }
    assertThat(spawn(folder, "study close", id, admin).succeeded().out()).contains("CLOSED");

    long bound =
        run("job create --dry-run --epsilon 6 --top 3 --json --study", id, admin)
            .json()
            .get("errorBound")
            .asLong();
    Job job =
        spawn(folder, "job create --wait --epsilon 6 --top 3 --json --study", id, admin)
            .json(Job.class);

    assertThat(job.result().items())
        .extracting(Job.RankedItem::code)
        .containsExactly("I10", "E11", "J45");
    assertThat(run("job show", job.id(), admin).out().replace('\n', ' '))
        .contains("Essential hypertension", "at most " + bound + " below");
    assertThat(run("job list --study", id, admin).out()).contains(job.id().toString());
    assertThat(run("study show --json", id, admin).json(Study.class).epsilonRemaining())
        .isEqualByComparingTo("3");
    Path keys = cluster.directory().keys("compute-2").path();
    assertThat(run("server studies --keys", keys).succeeded().out())
        .containsPattern(id + " .* 6 +9 +Journey");
    assertThat(run("server audit --limit 1 --json --keys", keys).json().get("items")).hasSize(1);
    assertThat(run("study erase", id, "--yes", admin).succeeded().out()).contains("ERASED");
  }

  @Test
  void nothingIsSentWithoutConsentOrUnderOtherTerms() throws IOException {
    Study study = newStudy();
    String submit = "submit --study " + study.id();
    String profile = "--profile=" + newContributor();
    Digest other = Digest.builder("other").build();
    Path broken = Files.writeString(folder.resolve("broken.csv"), "code,count\nI10,-4\n");

    assertThat(answering("n\n", submit, hospital("a"), profile).code()).isEqualTo(1);
    run(submit, hospital("a"), profile).refusedFor("--yes");
    run(submit, hospital("a"), profile, "--yes", "--expect-terms", other).refusedFor("terms have");
    run(submit, hospital("a"), profile, "--yes", "--expect-consortium", other)
        .refusedFor("not the expected");
    run(submit, broken, profile, "--yes").refusedFor("I10");
    Path visits = Files.writeString(folder.resolve("visits.csv"), "code,count\nI10,156\n");
    run(submit, visits, profile, "--yes").refusedFor("--counts-are-persons");
    run(submit, hospital("a"), admin, "--yes").refusedFor("Only a CONTRIBUTOR");
    assertThat(receipts(study)).isEmpty();

    answering("yes\n", submit, hospital("a"), profile, "--expect-terms", study.termsDigest())
        .succeeded();
    run("withdraw --study", study.id(), profile).succeeded();
    assertThat(receipts(study))
        .extracting(Receipt::status)
        .containsExactly(Receipt.Status.WITHDRAWN);
  }

  @Test
  void badJobsNameTheirCauseAndSpendNothing() {
    UUID id = newStudy().id();
    UUID unknown = UUID.randomUUID();

    run("job create --epsilon 1 --study", unknown, admin).refusedFor(unknown.toString());
    run("job create --epsilon 0 --study", id, admin).refusedFor("0.0001 to 20");
    run("job create --epsilon 9.5 --study", id, admin).refusedFor("budget");
    run("job create --epsilon 1 --top 100 --study", id, admin).refusedFor("top");
    Job waiting = run("job create --epsilon 1 --json --study", id, admin).json(Job.class);
    run("job cancel", waiting.id(), admin).succeeded();

    assertThat(run("job wait", waiting.id(), admin).code()).isEqualTo(1);
    assertThat(cluster.admin().studies().get(id).epsilonSpent()).isZero();
    assertThat(cluster.admin().jobs().list(id)).hasSize(1);
  }

  @Test
  void aTemplateFilledInAndSealedOfflineIsCounted() throws Exception {
    Study study = newStudy();
    Path profile = newContributor();
    Path export = folder.resolve("study.json");
    Path envelope = folder.resolve("envelope.bin");
    run("study export", study.id(), "--out", export, "--profile", profile).succeeded();
    String template = run("study template", study.id(), "--profile", profile).succeeded().out();
    Path counts =
        Files.writeString(
            folder.resolve("counts.csv"), template.replaceAll("(?m)^(C34,.*,)$", "$1500"));

    String seal = "seal --json --expect-consortium " + study.consortiumId();
    run(seal, counts, "--terms", export, "--out", counts).refusedFor("is no envelope");
    run(seal, counts, "--terms", export, "--out", envelope).refusedFor("--contributor");
    String named = seal + " --contributor " + Profile.read(profile).account();
    run(named, counts, "--terms", export, "--out", envelope, "--yes")
        .refusedFor("--counts-are-persons");
    assertThat(answering("n\n", named, counts, "--terms", export, "--out", envelope).code())
        .isEqualTo(1);
    assertThat(envelope).doesNotExist();
    answering("y\n", named, counts, "--terms", export, "--out", envelope).succeeded();
    String url =
        run(named, counts, "--terms", export, "--out", envelope, "--counts-are-persons")
            .json()
            .get("url")
            .asString();
    HttpRequest put =
        HttpRequest.newBuilder(cluster.directory().plainUrl().resolve(URI.create(url).getPath()))
            .header("Authorization", "Bearer " + Profile.read(profile).token())
            .header("Content-Type", "application/octet-stream")
            .PUT(HttpRequest.BodyPublishers.ofFile(envelope))
            .build();

    assertThat(
            HttpClient.newHttpClient().send(put, HttpResponse.BodyHandlers.ofString()).statusCode())
        .isEqualTo(202);
    run("study close", study.id(), admin).succeeded();
    assertThat(run("job create --wait --epsilon 1 --study", study.id(), admin).succeeded().out())
        .contains("C34");
  }

  @Test
  void aNameThatAProfileLacksIsPinnedAtFirstUse() {
    Study study = newStudy();
    Path file = newContributor();
    Profile named = Profile.read(file);
    Profile nameless =
        new Profile(named.url(), named.token(), named.consortium(), named.ca(), null);

    nameless.write(file);
    run("submit --yes --study", study.id(), hospital("a"), "--profile", file).succeeded();
    assertThat(Profile.read(file)).isEqualTo(named);

    nameless.write(file);
    assertThat(run("study export", study.id(), "--profile", file).json().get("account").asString())
        .isEqualTo(named.account());
    assertThat(Profile.read(file)).isEqualTo(named);
  }

  @Test
  void anAnalystIsWarnedOfAContributorThatIsNoAccount() {
    String name = Profile.read(newContributor()).account();
    Path analyst = folder.resolve("analyst.json");
    assertThat(
            run(
                    "account create --role ANALYST",
                    name.toUpperCase(Locale.ROOT),
                    "--out",
                    analyst,
                    admin)
                .succeeded()
                .err())
        .contains("only in case");

    assertThat(
            run(
                    "study create --name Typo --epsilon-budget 1 --item-count 2 --contributors",
                    name + "x",
                    "--profile",
                    analyst)
                .succeeded()
                .err())
        .contains(name + "x is no active contributor's account");
  }

  @Test
  void aProfileIsPrivateIsNotOverwrittenAndDiesWithItsToken() throws IOException {
    Path file = newContributor();
    Profile first = Profile.read(file);
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    run("account create cli-other --role ANALYST --out", file, admin).refusedFor("exists");
    assertThat(run("account list", admin).out())
        .contains(first.account())
        .doesNotContain("cli-other");

    Ran rotated = run("account rotate", first.account(), "--out", file, admin).succeeded();
    assertThat(Profile.read(file).token()).isNotEqualTo(first.token());
    assertThat(rotated.out()).doesNotContain(Profile.read(file).token());
    run("study list --profile", file).succeeded();

    run("account revoke", first.account(), admin).succeeded();
    run("study list --profile", file).refusedFor("token");
  }
}
