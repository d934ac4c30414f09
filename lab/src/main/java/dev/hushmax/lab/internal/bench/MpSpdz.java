package dev.hushmax.lab.internal.bench;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.lab.internal.process.Polling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A user's build of MP-SPDZ, set up to run {@code argmax.mpc} on some values. It compiles and runs
 * in a temporary folder, so the user's own stays as it is.
 */
final class MpSpdz implements AutoCloseable {
  private static final String MACHINE = "dealer-ring-party.x";
  private static final int PARTIES = 3;

  // The fastest that were tried. With its defaults, 2^20 items take twice as long.
  private static final String VECTOR_CHUNK = "10000";
  private static final String PREPROCESSING_BATCH = "100000";

  private static final Duration LIMIT = Duration.ofMinutes(20);
  private static final Pattern TIMER =
      Pattern.compile("Time1 = (\\S+) seconds \\((\\S+) MB, (\\d+) rounds");
  private static final Pattern WINNERS = Pattern.compile("Winners \\[?([\\d, ]+)");

  private final Path home;
  private final Values values;
  private final Scratch scratch = new Scratch(() -> {});

  private MpSpdz(Path home, Values values) {
    this.home = home;
    this.values = values;
  }

  static void requireBuilt(Path folder) {
    Path home = folder.toAbsolutePath();
    if (!Files.isRegularFile(home.resolve("compile.py"))) {
      throw new InputException("--peer " + folder + " is no MP-SPDZ folder: it has no compile.py.");
    }
    if (!Files.isExecutable(home.resolve(MACHINE))) {
      throw new InputException(
          "--peer %s has no %s. Build that program of MP-SPDZ first.".formatted(folder, MACHINE));
    }
  }

  /** Compiles the program and runs it once, so that a build that cannot run it is refused early. */
  static MpSpdz prepare(Path folder, Values values) {
    MpSpdz peer = new MpSpdz(folder.toAbsolutePath(), values);
    try {
      peer.install();
      peer.sample();
      return peer;
    } catch (RuntimeException e) {
      peer.close();
      throw e;
    }
  }

  private int ring() {
    return values.bits() + 1;
  }

  /** Runs in a row, so that it is warm. With more, it would make material that it never uses. */
  private int batch() {
    return Math.min(values.batch(), Math.max(1, 8192 / values.items()));
  }

  private List<String> arguments() {
    return Stream.of(values.items(), values.bits(), batch()).map(String::valueOf).toList();
  }

  private void install() {
    OutputFiles.write(
        scratch.path().resolve("argmax.mpc"),
        out -> {
          try (InputStream program = MpSpdz.class.getResourceAsStream("argmax.mpc")) {
            Objects.requireNonNull(program).transferTo(out);
          }
        });
    require(
        "certificates",
        List.of("bash", home.resolve("Scripts/setup-ssl.sh").toString(), "" + PARTIES));
    List<String> compile =
        new ArrayList<>(
            List.of(
                "python3",
                "-B",
                home.resolve("compile.py").toString(),
                "--budget",
                VECTOR_CHUNK,
                "-R",
                "" + ring(),
                "argmax.mpc"));
    compile.addAll(arguments());
    require("compiler", compile);
    AtomicFiles.writePublic(
        scratch.path().resolve("Player-Data/Input-P0-0"),
        Arrays.stream(values.numbers())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" ", "", "\n")));
  }

  /** The mean of a batch of runs, by the clock of party 0. The bytes are those of all parties. */
  Sample sample() {
    int port = new Ports().row(PARTIES);
    List<CompletableFuture<String>> parties =
        IntStream.range(0, PARTIES)
            .mapToObj(
                party ->
                    CompletableFuture.supplyAsync(
                        () -> require("party " + party, command(party, port)),
                        task -> new Thread(task, "peer-" + party).start()))
            .toList();
    List<String> outputs;
    try {
      CompletableFuture.allOf(parties.toArray(CompletableFuture<?>[]::new)).join();
      outputs = parties.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    checkWinners(find(WINNERS, outputs.get(0)).group(1));
    double megabytes =
        outputs.stream()
            .mapToDouble(output -> Double.parseDouble(find(TIMER, output).group(2)))
            .sum();
    MatchResult timer = find(TIMER, outputs.get(0));
    int runs = batch();
    return new Sample(
        Math.round(megabytes * 1e6 / runs),
        Integer.parseInt(timer.group(3)) / runs,
        Double.parseDouble(timer.group(1)) * 1000 / runs);
  }

  private List<String> command(int party, int port) {
    return List.of(
        home.resolve(MACHINE).toString(),
        "--direct",
        "--batch-size",
        PREPROCESSING_BATCH,
        "-N",
        "" + PARTIES,
        "-p",
        "" + party,
        "-h",
        Ports.LOOPBACK,
        "-pn",
        "" + port,
        "argmax-" + String.join("-", arguments()));
  }

  /** Its tree pairs the items otherwise than ours, so of equal values it may pick another. */
  private void checkWinners(String listed) {
    int largest = values.numbers()[values.winner()];
    for (String winner : listed.strip().split("[, ]+")) {
      int item = Integer.parseInt(winner);
      if (item >= values.items() || values.numbers()[item] != largest) {
        throw new Failure("MP-SPDZ picked item " + item + ", which is not the largest.");
      }
    }
  }

  private static MatchResult find(Pattern pattern, String output) {
    return pattern
        .matcher(output)
        .results()
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    "Cannot read the output of MP-SPDZ. Use version 0.4.2. It ends: "
                        + lastLine(output)));
  }

  /** Runs a program to its end, and returns what it printed. */
  private String require(String name, List<String> command) {
    Path log = scratch.path().resolve(name + ".log");
    boolean succeeded =
        Polling.succeeds(
            new ProcessBuilder(command)
                .directory(scratch.path().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()),
            LIMIT);
    String output = read(log);
    if (output.contains("not compiled for")) {
      throw new InputException(
          "MP-SPDZ in %s is not built for the %d-bit ring that %d-bit values need. Build it with RING_SIZE=%d, or choose other --bits."
              .formatted(home, ring(), values.bits(), ring()));
    }
    if (!succeeded) {
      throw new Failure(
          "MP-SPDZ failed (%s): %s"
              .formatted(
                  name, output.isBlank() ? command.get(0) + " does not run." : lastLine(output)));
    }
    return output;
  }

  private static String lastLine(String output) {
    return output.strip().lines().reduce("", (earlier, later) -> later);
  }

  private static String read(Path log) {
    try {
      return Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}
