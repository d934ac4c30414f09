package dev.hushmax.cli;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.Hushmax;
import dev.hushmax.protocol.Digest;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The profile that says which coordinator to talk to, and as whom. A mixin. */
public final class Remote {
  /** How long a busy or restarting coordinator is retried. */
  public static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final String VARIABLE = "HUSHMAX_PROFILE";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      order = 999,
      description = "Your profile. Default: the file that " + VARIABLE + " names.")
  private @Nullable Path file;

  public Optional<Path> file() {
    String variable = Shell.of(command).environment().getOrDefault(VARIABLE, "");
    return file != null || variable.isBlank()
        ? Optional.ofNullable(file)
        : Optional.of(Path.of(variable));
  }

  private Path requiredFile() {
    return file()
        .orElseThrow(
            () ->
                new InputException(
                    "No profile is given. Give --profile FILE, or set " + VARIABLE + "."));
  }

  public Profile profile() {
    return Profile.read(requiredFile());
  }

  public void run(Consumer<Hushmax> work) {
    call(
        hushmax -> {
          work.accept(hushmax);
          return hushmax;
        });
  }

  /** Connects for the length of {@code work}. */
  public <T> T call(Function<Hushmax, T> work) {
    return call(Hushmax.builder(requiredFile()), work);
  }

  /** The same for work that verifies a study, with the id that {@link Confirmation} gave. */
  public <T> T call(Digest confirmed, Function<Hushmax, T> work) {
    return call(Hushmax.builder(requiredFile()).expectConsortium(confirmed), work);
  }

  private <T> T call(Hushmax.Builder connection, Function<Hushmax, T> work) {
    PrintWriter err = command.root().commandLine().getErr();
    try (Hushmax hushmax =
        connection
            .environment(Shell.of(command).environment())
            .patience(PATIENCE)
            .onRetry(cause -> err.println(Fields.printable(cause) + " Trying again..."))
            .connect()) {
      return work.apply(hushmax);
    }
  }
}
