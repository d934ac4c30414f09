package dev.hushmax.lab.internal.process;

import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.cli.Failure;
import dev.hushmax.protocol.Digest;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Starts JVMs with a class-data archive, which spares each most of its class loading.
 *
 * <p>The archive holds only the libraries' classes, from copies in the user's cache. So it outlasts
 * a rebuild of Hushmax itself, and serves every checkout, release and test with those libraries.
 */
public final class Jvm {
  private static final String ARCHIVE = "classes.jsa";
  private static final String TRAINING = "dev.hushmax.lab.internal.Training";
  private static final Duration TRAINING_LIMIT = Duration.ofMinutes(5);
  private static final Duration RETRY_AFTER = Duration.ofMinutes(10);

  // A JVM's own warnings would go to standard output, which belongs to the command.
  private static final List<String> OPTIONS = List.of("-XX:+UseSerialGC", "-Xlog:disable");

  private final Path folder;
  private final List<Path> libraries;
  private final List<Path> own;

  private Jvm() {
    ClassPath classes = ClassPath.current();
    Digest.Builder key =
        Digest.builder("hushmax class archive v1")
            .add(System.getProperty("java.home"))
            .add(System.getProperty("java.vm.version"));
    classes.libraries().forEach(jar -> key.add(jar.getFileName().toString()));
    Path copies =
        UserCache.folder("jvm-" + key.build().hex().substring(0, 16), classes::copyLibrariesTo);
    folder = copies;
    libraries = classes.libraries().stream().map(jar -> copies.resolve(jar.getFileName())).toList();
    own = classes.own();
  }

  /** Uses the archive if there is one. */
  public static Jvm asCached() {
    return new Jvm();
  }

  /** Makes the archive if there is none. Failing to costs only speed, so that is just noted. */
  public static synchronized Jvm trained(Consumer<String> notes) {
    Jvm jvm = new Jvm();
    Path failed = jvm.folder.resolve("failed");
    if (Files.exists(jvm.archive())
        || failed.toFile().lastModified() > Instant.now().minus(RETRY_AFTER).toEpochMilli()) {
      return jvm;
    }
    notes.accept("Archiving classes, so that servers start quickly. This is done only once...");
    try {
      UserCache.entry(jvm.archive(), jvm::train);
    } catch (Failure e) {
      AtomicFiles.writePublic(failed, "");
      notes.accept(e.getMessage() + " Servers will start more slowly.");
    }
    return jvm;
  }

  private void train(Path draft) {
    Path list = folder.resolve("classes.txt");
    run(
        process(
            List.of("-XX:DumpLoadedClassList=" + list, "-XX:TieredStopAtLevel=1"),
            TRAINING,
            List.of()));
    run(
        new ProcessBuilder(
            java(),
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + list,
            "-XX:SharedArchiveFile=" + draft,
            "-XX:+UseSerialGC",
            "-cp",
            join(libraries.stream())));
  }

  private void run(ProcessBuilder step) {
    Path log = folder.resolve("training.log");
    if (!Polling.succeeds(
        step.redirectErrorStream(true).redirectOutput(log.toFile()), TRAINING_LIMIT)) {
      throw new Failure("The classes could not be archived; see " + log + ".");
    }
  }

  /** A JVM that runs {@code mainClass}. Later options win over earlier ones. */
  public ProcessBuilder process(List<String> options, String mainClass, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(OPTIONS);
    if (options.stream().anyMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
      command.remove("-XX:+UseSerialGC");
    }
    // JDK 17 crashes if a flight recording meets this archive.
    boolean recorded = options.stream().anyMatch(option -> option.contains("FlightRecord"));
    if (Files.exists(archive()) && !recorded) {
      command.add("-XX:SharedArchiveFile=" + archive());
    }
    command.addAll(options);
    command.add(mainClass);
    command.addAll(arguments);
    ProcessBuilder process = new ProcessBuilder(command);
    // Not on the command line, where it would drown a list of processes.
    process.environment().put("CLASSPATH", classPath());
    return process;
  }

  /** The text of an {@code @file} for {@code java}. Its first line names the archive's folder. */
  public String argumentFile() {
    String quoted = classPath().replace("\\", "\\\\").replace("\"", "\\\"");
    return "# %s\n%s\n-cp \"%s\"\n".formatted(folder, String.join("\n", OPTIONS), quoted);
  }

  private Path archive() {
    return folder.resolve(ARCHIVE);
  }

  private String classPath() {
    return join(Stream.concat(libraries.stream(), own.stream()));
  }

  private static String join(Stream<Path> entries) {
    return entries.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }
}
