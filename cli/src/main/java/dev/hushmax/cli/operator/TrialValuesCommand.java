package dev.hushmax.cli.operator;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.cli.Terminal;
import dev.hushmax.protocol.Committee;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code trial-values} command. Keys are made here and not in the cluster, where the pod that
 * made them would see every party's.
 */
@Command(
    name = "trial-values",
    description = {
      "Make a trial cluster's keys, and print them as values for the Helm chart.",
      "Pipe them to: helm upgrade --install trial helm/hushmax -f -"
    })
public final class TrialValuesCommand implements Runnable {
  private static final Duration LIFETIME = Duration.ofDays(365);
  private static final int SECRET_BYTES = 32;

  @Option(
      names = "--dir",
      required = true,
      paramLabel = "DIR",
      description = "Keeps the keys and admin.json. Give the same folder to upgrade the cluster.")
  private @Nullable Path folder;

  @Option(
      names = "--servers",
      paramLabel = "K",
      description = "3, 5 or 7. Default: as before, or 3.")
  private @Nullable Integer servers;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "Where users reach the coordinator. Default: as before, or https://localhost:8443.")
  private @Nullable URI url;

  @Mixin private Terminal terminal;

  record Values(String role, Trial trial) {}

  record Trial(String adminToken, String postgresPassword, List<Party> parties) {}

  record Party(Member member, Map<String, String> keys, @Nullable String databasePassword) {}

  @Override
  public void run() {
    Path home = Fields.required("--dir", folder);
    Path consortiumFile = home.resolve("consortium.json");
    Optional<Consortium> earlier =
        Optional.of(consortiumFile).filter(Files::exists).map(Consortium::read);
    Consortium consortium = earlier.map(this::kept).orElseGet(() -> create(home));
    String token = secret(home.resolve("admin.token"));
    Trial trial =
        new Trial(
            token,
            secret(home.resolve("postgres.password")),
            consortium.members().stream().map(member -> party(home, member, consortium)).toList());
    Member coordinator = consortium.coordinator();
    Path profile = home.resolve("admin.json");
    // An admin who has rotated their token has its only copy there.
    if (!Files.exists(profile)) {
      new Profile(coordinator.url(), token, consortium, coordinator.identity(), "admin")
          .write(profile);
    }
    AtomicFiles.writePublic(consortiumFile, Json.pretty(consortium));
    terminal.note(
        "The admin's profile is " + profile + ". One cluster is a trial, not a trust boundary.");
    Values values = new Values("trial", trial);
    terminal.result(values, text -> Json.pretty(values).lines().forEach(text::line));
  }

  private Consortium kept(Consortium consortium) {
    int had = consortium.servers().size();
    URI at = consortium.coordinator().url();
    if ((servers != null && servers != had) || (url != null && !url.equals(at))) {
      throw new InputException(
          "%s holds a trial of %d servers at %s. Leave out --servers and --url, or choose another --dir."
              .formatted(folder, had, at));
    }
    return consortium;
  }

  private Consortium create(Path home) {
    Committee committee = new Committee(Objects.requireNonNullElse(servers, 3));
    URI front = Objects.requireNonNullElse(url, URI.create("https://localhost:8443"));
    List<Member> members = new ArrayList<>();
    members.add(member(home, "coordinator", Member.Kind.COORDINATOR, front));
    for (int number = 1; number <= committee.computeServers(); number++) {
      members.add(server(home, "compute-" + number, Member.Kind.COMPUTE));
    }
    for (int number = 1; number <= committee.supportServers(); number++) {
      members.add(server(home, "support-" + number, Member.Kind.SUPPORT));
    }
    return Consortium.of(members);
  }

  /** The chart replaces this URL with that of the server's Service. */
  private static Member server(Path home, String name, Member.Kind role) {
    return member(home, name, role, URI.create("https://" + name + ":8443"));
  }

  private static Member member(Path home, String name, Member.Kind role, URI url) {
    return keys(home, name)
        .create(name, role, url, List.of("localhost", "127.0.0.1"), Instant.now(), LIFETIME);
  }

  private static KeyDirectory keys(Path home, String name) {
    return new KeyDirectory(home.resolve("keys").resolve(name));
  }

  private static Party party(Path home, Member member, Consortium consortium) {
    KeyDirectory keys = keys(home, member.name());
    keys.entryIn(consortium);
    List<String> names =
        new ArrayList<>(List.of(KeyDirectory.MEMBER, KeyDirectory.MASTER, KeyDirectory.TLS));
    if (member.role() == Member.Kind.COMPUTE) {
      names.add(KeyDirectory.HPKE);
    }
    Map<String, String> files = new TreeMap<>();
    names.forEach(
        name -> files.put(name, AtomicFiles.readText(keys.path().resolve(name), "key file")));
    return new Party(
        member,
        files,
        member.role() == Member.Kind.SUPPORT
            ? null
            : secret(home.resolve(member.name() + ".password")));
  }

  private static String secret(Path file) {
    if (!Files.exists(file)) {
      byte[] bytes = new byte[SECRET_BYTES];
      new SecureRandom().nextBytes(bytes);
      AtomicFiles.writePrivate(file, HexFormat.of().formatHex(bytes) + "\n");
    }
    return AtomicFiles.readText(file, "secret").strip();
  }
}
