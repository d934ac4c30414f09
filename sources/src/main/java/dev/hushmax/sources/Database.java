package dev.hushmax.sources;

import dev.hushmax.client.file.Source;
import dev.hushmax.sources.internal.sql.SqlInput;
import dev.hushmax.sources.internal.sql.SqlLogin;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hospital's database, reached over JDBC. Immutable. It is connected to anew for each count, in a
 * read-only transaction that is never committed, and its rows are streamed.
 *
 * <p>That guards against slips, not against a hostile query: use an account that may only read.
 */
public final class Database {
  private final SqlLogin login;

  private Database(SqlLogin login) {
    this.login = login;
  }

  /**
   * The database at a URL such as {@code jdbc:postgresql://host/name?currentSchema=cdm}.
   *
   * @throws dev.hushmax.api.InputException if it is no JDBC URL, or holds a password
   */
  public static Database at(String url) {
    return new Database(new SqlLogin(url, null, null, List.of()));
  }

  /** The same, signed in to as this user. */
  public Database user(@Nullable String name) {
    return new Database(new SqlLogin(login.url(), name, login.password(), login.jars()));
  }

  /** The same with this password, which no message shows. */
  public Database password(@Nullable String password) {
    return new Database(new SqlLogin(login.url(), login.user(), password, login.jars()));
  }

  /** The same through the driver in these jars. Without any, the class path's drivers are used. */
  public Database driver(List<Path> jars) {
    return new Database(
        new SqlLogin(login.url(), login.user(), login.password(), List.copyOf(jars)));
  }

  /**
   * The rows of one SELECT statement, whose columns are found as a file's are.
   *
   * @throws dev.hushmax.api.InputException if it is another statement, or several
   */
  public Source query(String sql) {
    return new SqlInput(login, sql);
  }

  /** The rows of a query that comes with Hushmax. */
  public Source query(ModelQuery query) {
    return query(query.sql());
  }
}
