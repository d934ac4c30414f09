package dev.hushmax.cli.hospital;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.cli.Terminal;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Sources;
import dev.hushmax.sources.Database;
import dev.hushmax.sources.ModelQuery;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where a hospital's rows are: in files, on standard input or in a database. A mixin. */
public final class SourceOptions {
  private static final String PASSWORD = "HUSHMAX_DB_PASSWORD";
  private static final Path STANDARD_INPUT = Path.of("-");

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
      names = "--db-properties",
      paramLabel = "FILE",
      description =
          "A file of NAME=VALUE lines for the driver, such as a token or a key's passphrase.")
  private @Nullable Path propertiesFile;

  @Option(
      names = "--db-schema",
      paramLabel = "NAME",
      description = "The schema that holds the query's tables.")
  private @Nullable String schema;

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

  /** {@code encoding} is that of the files with the query, the password and the properties. */
  Source source(Terminal terminal, @Nullable Charset encoding) {
    if (url == null) {
      if (Stream.of(query, user, passwordFile, propertiesFile, schema).anyMatch(Objects::nonNull)
          || !jars.isEmpty()) {
        throw new InputException(
            "--query, --driver and the flags that start with --db- need --jdbc.");
      }
      if (files.isEmpty()) {
        throw new InputException("Give a FILE, a folder, - for standard input, or --jdbc.");
      }
      return of(files, terminal);
    }
    Database database =
        Database.at(url).schema(schema).driver(jars).password(terminal.environment().get(PASSWORD));
    if (!files.isEmpty() || query == null) {
      throw new InputException("--jdbc needs --query, and takes no FILE.");
    }
    if (propertiesFile != null) {
      Properties properties =
          properties(AtomicFiles.readText(propertiesFile, "properties file", encoding));
      for (String name : properties.stringPropertyNames()) {
        database = database.property(name, properties.getProperty(name));
      }
    }
    if (passwordFile != null) {
      database =
          database.password(
              AtomicFiles.readText(passwordFile, "password file", encoding)
                  .replaceFirst("\\r?\\n\\z", ""));
    }
    Optional<ModelQuery> shipped = ModelQuery.named(query);
    return shipped.isPresent()
        ? database.user(user).query(shipped.get())
        : database.user(user).query(sql(query, encoding));
  }

  /** A backslash is itself, as in a Windows path or a password, where Java would drop it. */
  private static Properties properties(String text) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text.replace("\\", "\\\\")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }

  private static String sql(String query, @Nullable Charset encoding) {
    if (new File(query).exists()) {
      return AtomicFiles.readText(Path.of(query), "query", encoding);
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
}
