package dev.hushmax.cli.operator;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.cli.Confirmation;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Shell;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code doctor} command. */
@Command(
    name = "doctor",
    description =
        "Check a server's set-up, or a profile, and name the cause and fix of each fault.")
public final class DoctorCommand implements Callable<Integer> {
  @Option(names = "--keys", paramLabel = "DIR", description = "Your server's key folder.")
  private @Nullable Path keys;

  @Option(names = "--consortium", paramLabel = "FILE", description = "Its consortium file.")
  private @Nullable Path consortium;

  @Option(names = "--offline", description = "With --keys: check the files, and call no server.")
  private boolean offline;

  @Mixin private Confirmation confirmation;
  @Mixin private Remote remote;
  @Mixin private Terminal terminal;

  record Diagnosis(boolean ok, List<Finding> findings) {}

  @Override
  public Integer call() {
    List<Finding> findings = examine();
    long faults = findings.stream().filter(found -> found.level() == Finding.Level.FAIL).count();
    long warnings = findings.stream().filter(found -> found.level() == Finding.Level.WARN).count();
    terminal.result(
        new Diagnosis(faults == 0, findings),
        text -> {
          for (Finding finding : findings) {
            text.line("%-5s %s: %s".formatted(finding.level(), finding.check(), finding.detail()));
            if (finding.fix() != null) {
              text.line("      Fix: " + finding.fix());
            }
          }
          text.line(Text.count(faults, "fault") + ", " + Text.count(warnings, "warning") + ".");
        });
    return faults == 0 ? 0 : Shell.FAILED;
  }

  private List<Finding> examine() {
    if (keys != null && consortium != null) {
      Consortium members = Consortium.read(consortium);
      confirmation.holdsFor(members, terminal);
      return ServerExam.of(new KeyDirectory(keys), members, !offline);
    }
    if (keys != null || consortium != null || offline || remote.file().isEmpty()) {
      throw new InputException(
          "Give --keys DIR and --consortium FILE to check a server, or --profile FILE to check a profile.");
    }
    boolean confirmed = confirmation.holdsFor(remote.profile().consortium(), terminal);
    return ProfileExam.of(remote.file().orElseThrow(), confirmed, terminal.environment());
  }
}
