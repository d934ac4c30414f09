package dev.hushmax.sources.internal.sql;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.input.Input;
import dev.hushmax.sources.internal.rows.ReadAhead;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.Table;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The one table of a query. */
public final class SqlInput implements Input {
  private final SqlLogin login;
  private final Select select;
  private final @Nullable String schema;

  /** {@code schema} is the one in which to look for tables whose names have none. */
  public SqlInput(SqlLogin login, String sql, @Nullable String schema) {
    this.login = login;
    this.select = new Select(sql);
    this.schema = schema;
  }

  @Override
  public String name() {
    return login.toString();
  }

  @Override
  public List<String> read(Request request, Visitor visitor) {
    Failures.in(
        name(),
        () -> {
          try (URLClassLoader drivers = drivers();
              Table table =
                  Table.of(
                      new ReadAhead(
                          SqlRows.open(new Session(connect(drivers)), select, schema, login)),
                      request.options())) {
            visitor.visit(name(), table);
          }
        });
    return List.of();
  }

  /** A driver's jar sees the JDK alone, so that its libraries do not meet ours. */
  private URLClassLoader drivers() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : login.jars()) {
      if (!Files.isRegularFile(jar)) {
        throw new InputException(
            "there is no file %s. Check --driver.".formatted(Fields.printable(jar.toString())));
      }
      urls.add(jar.toUri().toURL());
    }
    return new URLClassLoader(
        urls.toArray(URL[]::new),
        urls.isEmpty() ? SqlInput.class.getClassLoader() : ClassLoader.getPlatformClassLoader());
  }

  private Connection connect(ClassLoader drivers) {
    Properties properties = new Properties();
    properties.putAll(login.properties());
    try {
      for (Driver driver : ServiceLoader.load(Driver.class, drivers)) {
        Connection connection =
            driver.acceptsURL(login.url()) ? driver.connect(login.url(), properties) : null;
        if (connection != null) {
          return connection;
        }
      }
    } catch (SQLException e) {
      throw login.refusal("cannot connect", e);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "the driver cannot be loaded: %s. Give every jar that it needs, each with --driver."
              .formatted(Fields.printable(String.valueOf(e.getMessage()))),
          e);
    }
    throw new InputException(
        "no driver takes this URL. Check it, or give the database's JDBC driver with --driver.");
  }
}
