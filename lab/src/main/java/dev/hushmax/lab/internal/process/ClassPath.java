package dev.hushmax.lab.internal.process;

import dev.hushmax.cli.Failure;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What this program needs of the running JVM's class path, which under a test holds much more.
 *
 * @param libraries other people's jars, which change only with their names
 * @param own Hushmax's modules, as jars or folders
 */
record ClassPath(List<Path> libraries, List<Path> own) {
  private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]+\\.(SF|RSA|DSA|EC)");
  private static final List<String> ONE_CLASS_OF_EACH_MODULE =
      List.of(
          "dev.hushmax.lab.internal.Lab",
          "dev.hushmax.cli.entry.Main",
          "dev.hushmax.client.Hushmax",
          "dev.hushmax.sources.Database",
          "dev.hushmax.client.file.HospitalFile",
          "dev.hushmax.client.file.ItemFile",
          "dev.hushmax.tables.Table",
          "dev.hushmax.wording.Line",
          "dev.hushmax.messages.RunSpec",
          "dev.hushmax.sealing.Envelope",
          "dev.hushmax.api.Item",
          "dev.hushmax.protocol.Protocol",
          "dev.hushmax.kit.Services",
          "dev.hushmax.coordinator.CoordinatorService",
          "dev.hushmax.compute.ComputeService",
          "dev.hushmax.support.SupportService");

  static ClassPath current() {
    Map<String, Path> present = new HashMap<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      present.putIfAbsent(new File(entry).getName(), Path.of(entry).toAbsolutePath());
    }
    // A release for one system may leave out the PostgreSQL of the others.
    List<Path> libraries =
        libraryNames().stream().map(present::get).filter(Objects::nonNull).toList();
    return new ClassPath(
        libraries, ONE_CLASS_OF_EACH_MODULE.stream().map(ClassPath::home).distinct().toList());
  }

  /** The build lists them. */
  private static List<String> libraryNames() {
    try (InputStream list = ClassPath.class.getResourceAsStream("libraries.txt")) {
      if (list == null) {
        throw new Failure("This build lacks its list of libraries. Build it with Maven.");
      }
      return Stream.of(new String(list.readAllBytes(), StandardCharsets.UTF_8).split(","))
          .map(entry -> new File(entry.strip()).getName())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path home(String className) {
    try {
      Class<?> type = Class.forName(className, false, ClassPath.class.getClassLoader());
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new Failure("This build lacks " + className + ".", e);
    }
  }

  /** Copies the libraries without their signatures: the JVM archives no class of a signed jar. */
  void copyLibrariesTo(Path folder) throws IOException {
    for (Path library : libraries) {
      Path copy = Files.copy(library, folder.resolve(library.getFileName()));
      List<String> signatures;
      try (ZipFile jar = new ZipFile(copy.toFile())) {
        signatures =
            jar.stream().map(ZipEntry::getName).filter(SIGNATURE.asMatchPredicate()).toList();
      }
      if (!signatures.isEmpty()) {
        try (FileSystem jar = FileSystems.newFileSystem(copy)) {
          for (String signature : signatures) {
            Files.delete(jar.getPath(signature));
          }
        }
      }
    }
  }
}
