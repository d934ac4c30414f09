package dev.hushmax.lab.internal.process;

import dev.hushmax.cli.Failure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is slow to make and safe to delete, shared by all of one user's runs. */
public final class UserCache {
  private static @Nullable Path root;

  private UserCache() {}

  /** Writes a cache entry. */
  public interface Maker {
    void make(Path draft) throws IOException;
  }

  private static synchronized Path root() {
    if (root == null) {
      root = choose();
    }
    return root;
  }

  private static Path choose() {
    Path wanted =
        variable("HUSHMAX_CACHE")
            .or(() -> variable("XDG_CACHE_HOME").map(cache -> cache.resolve("hushmax")))
            .orElse(
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".cache/hushmax"));
    if (wanted.isAbsolute() || variable("HUSHMAX_CACHE").isPresent()) {
      wanted.toFile().mkdirs();
      if (Files.isDirectory(wanted) && Files.isWritable(wanted)) {
        return wanted.toAbsolutePath();
      }
    }
    // Programs are run from here, so a name in a shared folder that others could guess won't do.
    Path forThisRun = Folders.temporary();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> Folders.delete(forThisRun)));
    return forThisRun;
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }

  /** A folder that {@code maker} fills if it is not there yet. */
  public static Path folder(String name, Maker maker) {
    return entry(root().resolve(name), draft -> maker.make(Files.createDirectory(draft)));
  }

  /** Makes {@code target} once, whole or not at all, however many processes ask at a time. */
  static synchronized Path entry(Path target, Maker maker) {
    if (Files.exists(target)) {
      return target;
    }
    Path draft = target.resolveSibling(target.getFileName() + ".draft");
    try (FileChannel file =
        FileChannel.open(
            target.resolveSibling(target.getFileName() + ".lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      FileLock lock = file.lock();
      if (!Files.exists(target)) {
        Folders.delete(draft);
        maker.make(draft);
        Folders.rename(draft, target);
      }
      lock.release();
      return target;
    } catch (IOException e) {
      throw new Failure("Cannot write " + target + ": " + e.getMessage(), e);
    }
  }
}
