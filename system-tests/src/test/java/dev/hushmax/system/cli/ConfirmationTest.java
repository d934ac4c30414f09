package dev.hushmax.system.cli;

import static dev.hushmax.system.cli.Hushmaxes.ITEMS;
import static dev.hushmax.system.cli.Hushmaxes.hospital;
import static dev.hushmax.system.cli.Hushmaxes.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Profile;
import dev.hushmax.api.Study;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.system.cli.Hushmaxes.Ran;
import dev.hushmax.system.support.SharedCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hospital on a machine of its own, which has had nothing but what the coordinator sent. */
class ConfirmationTest {
  private static final Path FILE = hospital("c");

  private final LocalCluster cluster = SharedCluster.get();
  private final String admin = "--profile=" + cluster.directory().adminProfile();
  private final String id = cluster.directory().consortium().id().hex();
  @TempDir Path home;
  private Study study;
  private Path profile;
  private Path envelope;
  private String submit;
  private String seal;

  @BeforeEach
  void receiveAProfileAndAnExport() {
    study =
        run("study create --name Confirm --epsilon-budget 1 --json --items", ITEMS, admin)
            .json(Study.class);
    profile = newProfile();
    Path export = home.resolve("study.json");
    run("study export", study.id(), "--out", export, "--profile", profile).succeeded();
    envelope = home.resolve("envelope.bin");
    submit = "submit --study " + study.id();
    seal = "seal --terms %s --out %s".formatted(export, envelope);
  }

  private Path newProfile() {
    String name = "ward-" + UUID.randomUUID();
    Path file = home.resolve(name + ".json");
    run("account create --role CONTRIBUTOR", name, "--out", file, admin).succeeded();
    return file;
  }

  private Ran typing(String input, Object... args) {
    return Hushmaxes.in(
        Map.of("HOME", home.toString(), "HUSHMAX_PROFILE", profile.toString()), input, args);
  }

  private Ran withoutProfile(String input, Object... args) {
    return Hushmaxes.in(Map.of("HOME", home.toString()), input, args);
  }

  @Test
  void untilTheIdIsGivenNoCommandShowsItOrSealsToIt() {
    String wrong = "0".repeat(64);
    List<Ran> working =
        List.of(
            typing("", "doctor"),
            typing("", "doctor --json"),
            typing("", "study show", study.id()),
            typing("", "study show --json", study.id()),
            typing("", "study list --json"),
            typing("", "inspect --study", study.id(), FILE));
    List<Ran> refused =
        List.of(
            typing("", "consortium"),
            typing("", "consortium", profile),
            typing("", "study export", study.id()),
            typing("", "doctor --expect-consortium", wrong),
            typing("yes\nyes\n", submit, FILE),
            typing(id + "\n", submit, FILE, "--yes"),
            typing("", submit, FILE, "--yes", "--expect-consortium", wrong),
            typing(id.substring(0, 63) + "\n", seal, FILE),
            typing("", seal, FILE, "--yes"),
            withoutProfile("", seal, FILE, "--yes", "--contributor=ward"),
            withoutProfile("", seal, FILE, "--contributor=ward", "--expect-consortium", wrong));

    working.forEach(ran -> assertThat(ran.succeeded().out() + ran.err()).doesNotContain(id));
    for (Ran ran : refused) {
      assertThat(ran.code()).as(ran.err()).isEqualTo(2);
      assertThat(ran.out() + ran.err()).contains("operator").doesNotContain(id);
    }
    assertThat(envelope).doesNotExist();
    assertThat(home.resolve(".config")).doesNotExist();
    assertThat(cluster.admin().submissions().list(study.id())).isEmpty();
  }

  @Test
  void anIdThatIsTypedOnceIsRememberedOutsideTheProfile() throws IOException {
    String before = Files.readString(profile);
    String spaced = id.toUpperCase(Locale.ROOT).replaceAll("(.{8})", "$1 ");

    assertThat(typing(spaced + "\r\nyes\n", submit, FILE).succeeded().out()).contains("ACCEPTED");

    assertThat(profile).hasContent(before);
    typing("", submit, FILE, "--yes").succeeded();
    assertThat(typing("", "study show", study.id()).out()).contains(id);
    assertThat(typing("", "study show --json", study.id()).json(Study.class).consortiumId())
        .hasToString(id);
    withoutProfile("", seal, FILE).refusedFor("--contributor");
    withoutProfile("", seal, FILE, "--contributor", Profile.read(profile).account()).succeeded();
  }

  @Test
  void aProfileUnderASecondNameIsRefusedUntilTheUserGivesThatName() {
    typing("", submit, FILE, "--yes", "--expect-consortium", id).succeeded();
    String first = Profile.read(profile).account();
    profile = newProfile();

    typing("", submit, FILE, "--yes").refusedFor("sealed to these servers as " + first);
    typing("", seal, FILE).refusedFor("could count twice");
    typing("", submit, FILE, "--yes", "--contributor", first).refusedFor("The profile is for");
    assertThat(cluster.admin().submissions().list(study.id())).hasSize(1);

    typing("", submit, FILE, "--yes", "--contributor", Profile.read(profile).account()).succeeded();
    typing("", submit, FILE, "--yes").succeeded();
  }

  @Test
  void aHomeThatCannotBeWrittenStopsNoScriptThatGivesTheId() throws IOException {
    Files.createFile(home.resolve(".config"));

    assertThat(typing("", submit, FILE, "--yes", "--expect-consortium", id).succeeded().err())
        .contains("not remembered", "HUSHMAX_CONFIG");
    typing("", submit, FILE, "--yes").refusedFor("not confirmed");
  }
}
