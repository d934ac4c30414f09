package dev.hushmax.system.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The project's own files, and the programs and data that a test may have to do without. */
public final class Checkout {
  private Checkout() {}

  public static Path root() {
    return Path.of(System.getProperty("hushmax.root", "..")).toAbsolutePath().normalize();
  }

  /** A file of the shared data; skips the test without it. */
  public static Path shared(String name) {
    String folder = System.getenv("HUSHMAX_SHARED");
    Path file = (folder == null ? root().resolveSibling("shared") : Path.of(folder)).resolve(name);
    assumeTrue(Files.exists(file), "needs the shared file " + name);
    return file;
  }

  /** The first of these programs that is on the PATH; skips the test without any. */
  public static Path program(String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
            .findFirst();
    assumeTrue(found.isPresent(), "needs " + names[0] + " on the PATH");
    return found.orElseThrow();
  }
}
