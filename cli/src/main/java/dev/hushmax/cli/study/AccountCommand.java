package dev.hushmax.cli.study;

import dev.hushmax.api.Account;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.protocol.Digest;
import dev.hushmax.wording.NameWarnings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code account} commands. */
@Command(name = "account", description = "Create, list, link, rotate and revoke accounts (admin).")
public final class AccountCommand {
  private static final String NAME = "The account's name.";
  private static final String OUT = "Where to write its profile, for its owner alone.";
  private static final String FORCE = "Replace that file, whatever it holds.";

  /** What is printed of a new profile: never its token. */
  record Issued(String name, String profile, Digest consortiumId) {}

  @Command(name = "create", description = "Create an account, and write its profile.")
  void create(
      @Parameters(paramLabel = "NAME", description = NAME) String name,
      @Option(
              names = "--role",
              required = true,
              paramLabel = "ROLE",
              description = "ADMIN, ANALYST or CONTRIBUTOR. Only a contributor submits.")
          Role role,
      @Option(names = "--out", required = true, paramLabel = "PROFILE", description = OUT) Path out,
      @Option(names = "--force", description = FORCE) boolean force,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    OutputFiles.requireWritable(out);
    if (!force) {
      OutputFiles.requireUnused(out);
    }
    remote.run(
        hushmax -> {
          List<String> others = hushmax.accounts().list().stream().map(Account::name).toList();
          save(name, hushmax.accounts().create(name, role), out, terminal);
          NameWarnings.of(others, hushmax.profile().consortium())
              .ofAccount(name)
              .forEach(doubt -> terminal.note("Warning: " + doubt));
        });
  }

  @Command(name = "rotate", description = "Give an account a new token. The old one stops working.")
  void rotate(
      @Parameters(paramLabel = "NAME", description = NAME) String name,
      @Option(names = "--out", required = true, paramLabel = "PROFILE", description = OUT) Path out,
      @Option(names = "--force", description = FORCE) boolean force,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    OutputFiles.requireWritable(out);
    if (!force && !isProfileOf(name, out)) {
      OutputFiles.requireUnused(out);
    }
    save(name, remote.call(hushmax -> hushmax.accounts().rotate(name)), out, terminal);
  }

  private static boolean isProfileOf(String name, Path file) {
    try {
      return name.equals(Profile.read(file).account());
    } catch (InputException e) {
      return false;
    }
  }

  private static void save(String name, Profile profile, Path out, Terminal terminal) {
    profile.write(out);
    Digest consortium = profile.consortium().id();
    terminal.result(
        new Issued(name, out.toString(), consortium),
        text ->
            text.line("Wrote the profile of " + name + " to " + out + ".")
                .line("It holds a secret token, so send it by a safe way.")
                .line(
                    "Its holder gets the consortium id from a server's operator, and not with it."));
  }

  @Command(name = "revoke", description = "Stop an account's token from working.")
  void revoke(
      @Parameters(paramLabel = "NAME", description = NAME) String name,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    Account account = remote.call(hushmax -> hushmax.accounts().revoke(name));
    terminal.result(account, text -> text.line("Revoked " + account.name() + "."));
  }

  @Command(name = "link", description = "Link an account to what the OIDC issuer calls its owner.")
  void link(
      @Parameters(index = "0", paramLabel = "NAME", description = NAME) String name,
      @Option(
              names = "--subject",
              paramLabel = "SUBJECT",
              description = "The token's name claim, such as auth0|123. Leave it out to unlink.")
          @Nullable String subject,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    Account account = remote.call(hushmax -> hushmax.accounts().link(name, subject));
    terminal.result(
        account,
        text ->
            text.line(
                "The issuer's tokens for %s now sign in as %s."
                    .formatted(subject == null ? name : subject, name)));
  }

  @Command(name = "list", description = "List the accounts.")
  void list(@Mixin Remote remote, @Mixin Terminal terminal) {
    terminal.table(
        remote.call(hushmax -> hushmax.accounts().list()),
        List.of("Name", "Role", "Created", "State"),
        account ->
            List.of(
                account.name(),
                account.role(),
                Text.time(account.createdAt()),
                account.revoked() ? "revoked" : "active"));
  }

  @Command(name = "audit", description = "Read the coordinator's audit log.")
  void audit(@Mixin AuditOptions audit, @Mixin Remote remote, @Mixin Terminal terminal) {
    audit.print(
        remote.call(hushmax -> hushmax.accounts().audit(audit.offset(), audit.limit())), terminal);
  }
}
