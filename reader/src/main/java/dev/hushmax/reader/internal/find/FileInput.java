package dev.hushmax.reader.internal.find;

import dev.hushmax.api.InputException;
import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.FileLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of files, folders and zip archives. */
public final class FileInput implements Input {
  private static final int NAMES_SHOWN = 3;

  private final List<Path> paths;

  public FileInput(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new InputException("No file is given.");
    }
    this.paths = List.copyOf(paths);
  }

  @Override
  public String name() {
    return paths.stream().limit(NAMES_SHOWN).map(Path::toString).collect(Collectors.joining(", "))
        + (paths.size() > NAMES_SHOWN ? " and " + (paths.size() - NAMES_SHOWN) + " more" : "");
  }

  @Override
  public List<String> read(Request request, Visitor visitor) {
    Gathering gathering = new Gathering(request, visitor);
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        read(path, paths.size() > 1, gathering);
        continue;
      }
      List<Path> files = new ArrayList<>();
      Failures.in(path.toString(), () -> files.addAll(wanted(path, gathering)));
      files.forEach(file -> read(file, true, gathering));
    }
    return gathering.finish(name());
  }

  private static void read(Path file, boolean amongOthers, Gathering gathering) {
    Failures.in(
        file.toString(),
        () -> {
          try (Content content = Content.of(file)) {
            gathering.take(content, amongOthers);
          }
        });
  }

  /** In the order of their names, so that two readings of one folder agree. */
  private static List<Path> wanted(Path folder, Gathering gathering) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files =
          all.filter(path -> !Files.isDirectory(path))
              .limit(FileLimits.MAX_FILES + 1)
              .sorted()
              .toList();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof FileSystemLoopException) {
        throw new InputException("a link in it leads back to a folder above. Remove the link.", e);
      }
      throw e;
    }
    FileLimits.checkFiles(files.size());
    files =
        files.stream().filter(file -> gathering.wants(folder.relativize(file).toString())).toList();
    if (files.isEmpty()) {
      throw new InputException("the folder holds no file of data. Check the path.");
    }
    return files;
  }
}
