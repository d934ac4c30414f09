package dev.hushmax.cli.operator;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.sealing.keys.TlsCredential;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code keygen} command. */
@Command(name = "keygen", description = "Make or renew one server's keys.")
public final class KeygenCommand implements Runnable {
  private static final int MAX_DAYS = 3650;

  @Option(
      names = {"--keys", "--dir", "--out"},
      required = true,
      paramLabel = "DIR",
      description = "The server's key folder.")
  private @Nullable Path folder;

  @Option(names = "--name", paramLabel = "NAME", description = "A new server's name.")
  private @Nullable String name;

  @Option(names = "--role", paramLabel = "ROLE", description = "COORDINATOR, COMPUTE or SUPPORT.")
  private Member.@Nullable Kind role;

  @Option(names = "--url", paramLabel = "URL", description = "Where the others will reach it.")
  private @Nullable URI url;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "One more name or address for its TLS certificate. Repeat it for several.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long the TLS certificate and the HPKE key last. Default: 90.")
  private int days = (int) KeyDirectory.DEFAULT_LIFETIME.toDays();

  @Option(
      names = "--renew",
      description = "Issue a new TLS certificate and HPKE key. A running server takes them up.")
  private boolean renew;

  @Option(
      names = "--drop-expired-before",
      paramLabel = "TIME",
      description =
          "Forget HPKE keys that expired before then. Give a time before any unclosed study began.")
  private @Nullable Instant dropBefore;

  @Option(
      names = "--lost-hpke-keys",
      description =
          "With --renew: go on without hpke.json. What was sealed to its keys must be submitted again.")
  private boolean lostHpkeKeys;

  @Mixin private Terminal terminal;

  record Keys(
      String name,
      Member.Kind role,
      String memberFile,
      List<String> hosts,
      Instant expires,
      int dropped) {}

  @Override
  public void run() {
    KeyDirectory keys = new KeyDirectory(Fields.required("--keys", folder));
    Duration lifetime = Duration.ofDays(Fields.within("--days", days, 1, MAX_DAYS));
    for (String host : hosts) {
      if (!host.matches("[A-Za-z0-9*.:_-]{1,253}")) {
        throw new InputException("--host must be a host name or address: " + Fields.quote(host));
      }
    }
    if (lostHpkeKeys && !renew) {
      throw new InputException("--lost-hpke-keys goes with --renew.");
    }
    boolean existing = renew || dropBefore != null;
    int dropped = 0;
    if (existing) {
      dropped = maintain(keys, lifetime);
    } else {
      keys.create(
          Fields.required("--name", name),
          Fields.required("--role", role),
          Fields.required("--url", url),
          hosts,
          Instant.now(),
          lifetime);
    }
    report(keys, existing, dropped);
  }

  private int maintain(KeyDirectory keys, Duration lifetime) {
    if (name != null || role != null || url != null) {
      throw new InputException(
          "--name, --role and --url are for a new server. To add a TLS name, give --host.");
    }
    if (dropBefore != null && keys.member().role() != Member.Kind.COMPUTE) {
      throw new InputException("Only a compute server has HPKE keys to drop.");
    }
    if (dropBefore != null && dropBefore.isAfter(Instant.now())) {
      throw new InputException(
          "--drop-expired-before must be in the past: an open study may still need those keys.");
    }
    if (lostHpkeKeys) {
      keys.renewWithWhatIsLeft(hosts, Instant.now(), lifetime);
    } else if (renew) {
      keys.renew(hosts, Instant.now(), lifetime);
    }
    return dropBefore == null ? 0 : keys.dropKeysExpiredBefore(dropBefore);
  }

  private void report(KeyDirectory keys, boolean existing, int dropped) {
    Member member = keys.member();
    TlsCredential tls = keys.tls();
    Instant expires = tls.certificate().getNotAfter().toInstant();
    Path memberFile = keys.path().resolve(KeyDirectory.MEMBER);
    terminal.result(
        new Keys(
            member.name(), member.role(), memberFile.toString(), tls.hosts(), expires, dropped),
        text -> {
          text.field("Server", member.name() + ", " + member.role())
              .field("TLS names", String.join(", ", tls.hosts()))
              .field("Renew by", expires);
          if (dropBefore != null) {
            text.field("Dropped", Text.count(dropped, "old HPKE key"));
          }
          if (!existing) {
            text.line("Send " + memberFile + " to whoever joins the consortium file.")
                .line("Every other file there is secret. Back the folder up.")
                .line("Use it in one consortium only: make new keys for any other, a trial too.");
          }
        });
  }
}
