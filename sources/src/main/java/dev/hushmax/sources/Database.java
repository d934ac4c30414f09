package dev.hushmax.sources;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.Source;
import dev.hushmax.sources.internal.sql.SqlInput;
import dev.hushmax.sources.internal.sql.SqlLogin;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A hospital's database, reached over JDBC. Immutable. It is connected to anew for each count, in a
 * transaction that is never committed, and its rows are streamed.
 *
 * <p>The transaction is read-only in PostgreSQL, MySQL, MariaDB and Oracle. Elsewhere only the
 * query's words are checked. Both guard against slips, not against a hostile query: use an account
 * that may only read.
 */
public final class Database {
  private static final String NAME = "([\\p{L}_][\\p{L}\\p{N}_$]*|\"[\\p{L}\\p{N}_$ -]+\")";
  private static final Pattern SCHEMA = Pattern.compile(NAME + "(\\." + NAME + ")?");

  /** The shipped queries start a line with each table. */
  private static final Pattern BEFORE_TABLE = Pattern.compile("(?m)^(FROM|LEFT JOIN) ");

  private final SqlLogin login;
  private final @Nullable String schema;

  private Database(SqlLogin login, @Nullable String schema) {
    this.login = login;
    this.schema = schema;
  }

  /**
   * The database at a URL such as {@code jdbc:postgresql://host/name}.
   *
   * @throws InputException if it is no JDBC URL, or holds a password
   */
  public static Database at(String url) {
    return new Database(new SqlLogin(url, Map.of(), List.of()), null);
  }

  /** The same, signed in to as this user. */
  public Database user(@Nullable String name) {
    return property("user", name);
  }

  /** The same with this password, which no message shows. */
  public Database password(@Nullable String password) {
    return property("password", password);
  }

  /** The same with a property for the driver, such as a token. A null value changes nothing. */
  public Database property(String name, @Nullable String value) {
    return new Database(login.with(name, value), schema);
  }

  /**
   * The same with its tables in this schema.
   *
   * @throws InputException if it is no name such as {@code cdm} or {@code omop.dbo}
   */
  public Database schema(@Nullable String name) {
    if (name != null && !SCHEMA.matcher(name).matches()) {
      throw new InputException(
          "--db-schema %s is no name. Give one such as cdm or omop.dbo, in double quotes if it has a space or a hyphen."
              .formatted(Fields.quote(name)));
    }
    return new Database(login, name);
  }

  /** The same through the driver in these jars. Without any, the class path's drivers are used. */
  public Database driver(List<Path> jars) {
    return new Database(new SqlLogin(login.url(), login.properties(), List.copyOf(jars)), schema);
  }

  /**
   * The rows of one SELECT statement, whose columns are found as a file's are.
   *
   * @throws InputException if it is another statement, or several
   */
  public Source query(String sql) {
    return new SqlInput(login, sql, schema == null ? null : schema.replace("\"", ""));
  }

  /** The rows of a query that comes with Hushmax. */
  public Source query(ModelQuery query) {
    // Written into the query, since SQL Server's driver cannot switch to a schema.
    String prefix = schema == null ? "" : Matcher.quoteReplacement(schema + ".");
    return new SqlInput(login, BEFORE_TABLE.matcher(query.sql()).replaceAll("$0" + prefix), null);
  }
}
