package dev.hushmax.cli.hospital;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Terminal;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Sources;
import dev.hushmax.sources.Database;
import dev.hushmax.sources.ModelQuery;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where a hospital's rows are: in files, on standard input or in a database. A mixin. */
public final class SourceOptions {
  private static final String PASSWORD = "HUSHMAX_DB_PASSWORD";
  private static final Path STANDARD_INPUT = Path.of("-");
  private static final int LONGEST_TEXT = 1 << 20;

  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description =
          "CSV, TSV, xlsx, Parquet, FHIR or VCF; a folder or a zip of them; or - for standard input. A person counts once across all.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--jdbc",
      paramLabel = "URL",
      description = "Read a database instead, such as jdbc:postgresql://host/name.")
  private @Nullable String url;

  @Option(
      names = "--query",
      paramLabel = "Q",
      description =
          "A SELECT statement, a file with one, or omop-, pcornet- or i2b2- followed by diagnoses or drugs.")
  private @Nullable String query;

  @Option(names = "--db-user", paramLabel = "NAME", description = "The database's user.")
  private @Nullable String user;

  @Option(
      names = "--db-password-file",
      paramLabel = "FILE",
      description = "A file with the user's password. Default: $$" + PASSWORD + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--driver",
      paramLabel = "JAR",
      description = "The JDBC driver, for a database other than PostgreSQL. May be repeated.")
  private List<Path> jars = new ArrayList<>();

  /** One hospital's files, or standard input for {@code -}. */
  public static Source of(List<Path> files, Terminal terminal) {
    if (!files.contains(STANDARD_INPUT)) {
      return Sources.of(files);
    }
    if (files.size() > 1) {
      throw new InputException(
          "Give - alone. Beside other files, give standard input as /dev/stdin.");
    }
    return Sources.of("standard input", terminal.in());
  }

  boolean isStandardInput() {
    return files.contains(STANDARD_INPUT);
  }

  Source source(Terminal terminal) {
    if (url == null) {
      if (query != null || user != null || passwordFile != null || !jars.isEmpty()) {
        throw new InputException(
            "--query, --db-user, --db-password-file and --driver need --jdbc.");
      }
      if (files.isEmpty()) {
        throw new InputException("Give a FILE, a folder, - for standard input, or --jdbc.");
      }
      return of(files, terminal);
    }
    Database database = Database.at(url).user(user).driver(jars);
    if (!files.isEmpty() || query == null) {
      throw new InputException("--jdbc needs --query, and takes no FILE.");
    }
    String password =
        passwordFile == null
            ? terminal.environment().get(PASSWORD)
            : text(passwordFile).replaceFirst("\\r?\\n\\z", "");
    return database.password(password).query(sql(query));
  }

  private static String sql(String query) {
    Optional<ModelQuery> shipped = ModelQuery.named(query);
    if (shipped.isPresent()) {
      return shipped.get().sql();
    }
    if (new File(query).exists()) {
      return text(Path.of(query));
    }
    if (query.strip().matches("\\S*|.*\\.sql")) {
      throw new InputException(
          "--query %s is no file, no statement, and none of %s."
              .formatted(
                  Fields.quote(query),
                  Stream.of(ModelQuery.values())
                      .map(String::valueOf)
                      .collect(Collectors.joining(", "))));
    }
    return query;
  }

  /** UTF-8, or UTF-16 as Windows' tools write it. The file may be a pipe. */
  private static String text(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] bytes = in.readNBytes(LONGEST_TEXT + 1);
      if (bytes.length > LONGEST_TEXT) {
        throw new InputException(file + " is too long: the limit is 1 MiB.");
      }
      boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
      return (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("^\ufeff", "");
    } catch (CharacterCodingException e) {
      throw new InputException(file + " is not UTF-8. Save it as that.", e);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ". Check the path and its permissions.", e);
    }
  }
}
