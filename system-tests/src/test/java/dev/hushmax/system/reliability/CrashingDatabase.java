package dev.hushmax.system.reliability;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * A server's database, through which the server can crash just before or just after any commit. A
 * commit point is named by what the transaction wrote. A crashed server can only roll back.
 */
final class CrashingDatabase extends DelegatingDataSource implements AutoCloseable {
  private static final Pattern WRITE =
      Pattern.compile("(?<!do |for |key )(insert into|update|delete from) (\\w+)");

  private final String server;
  private final Faults faults;

  CrashingDatabase(DataSource real, String server, Faults faults) {
    super(real);
    this.server = server;
    this.faults = faults;
  }

  @Override
  public Connection getConnection() throws SQLException {
    requireUp();
    return new Session(super.getConnection()).connection();
  }

  @Override
  public void close() throws IOException {
    if (getTargetDataSource() instanceof Closeable pool) {
      pool.close();
    }
  }

  private void requireUp() throws SQLException {
    if (faults.isDown(server)) {
      throw new SQLException("The server has crashed", "08006");
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            CrashingDatabase.class.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                method.getName().equals("equals")
                    ? self == arguments[0]
                    : handler.invoke(self, method, arguments)));
  }

  private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private final class Session {
    private final Connection real;
    private final Set<String> written = new TreeSet<>();

    Session(Connection real) {
      this.real = real;
    }

    Connection connection() {
      return proxy(
          Connection.class,
          (self, method, arguments) ->
              switch (method.getName()) {
                case "prepareStatement" ->
                    statement(
                        (PreparedStatement) call(real, method, arguments), (String) arguments[0]);
                case "commit" -> commit(real, method, arguments);
                case "rollback" -> {
                  written.clear();
                  yield call(real, method, arguments);
                }
                default -> call(real, method, arguments);
              });
    }

    private PreparedStatement statement(PreparedStatement statement, String sql)
        throws SQLException {
      requireUp();
      List<String> writes =
          WRITE
              .matcher(sql)
              .results()
              .map(write -> write.group(1).split(" ")[0] + " " + write.group(2))
              .toList();
      if (writes.isEmpty()) {
        return statement;
      }
      return proxy(
          PreparedStatement.class,
          (self, method, arguments) -> {
            if (method.getName().startsWith("execute")) {
              written.addAll(writes);
              if (real.getAutoCommit()) {
                return commit(statement, method, arguments);
              }
            }
            return call(statement, method, arguments);
          });
    }

    private Object commit(Object target, Method method, Object[] arguments) throws Throwable {
      // Records in words come and go with the circumstances, and do not make it another point.
      List<String> state =
          written.stream()
              .filter(write -> !write.endsWith(" timeline") && !write.endsWith(" audit"))
              .toList();
      String point = (state.isEmpty() ? written : state).toString();
      // A follower audits a step that its lead has refused too while nobody waits for it, so that
      // commit belongs to no move, and a crash there would not repeat.
      boolean unawaited = server.equals(Fleet.FOLLOWER) && written.equals(Set.of("insert audit"));
      boolean changes = !written.isEmpty() && !unawaited;
      written.clear();
      if (faults.isDown(server) || (changes && faults.crashesAt(server, "before " + point))) {
        // Or the transaction manager would commit it by going back to autocommit.
        if (!real.getAutoCommit()) {
          real.rollback();
        }
        requireUp();
      }
      Object result = call(target, method, arguments);
      if (changes && faults.crashesAt(server, "after " + point)) {
        requireUp();
      }
      return result;
    }
  }
}
