package dev.hushmax.lab.internal.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;

/** How to reach one database. An empty user or password leaves it to the URL. */
public record Login(String url, String user, String password) {
  public Connection connect() throws SQLException {
    Properties login = new Properties();
    if (!user.isEmpty()) {
      login.setProperty("user", user);
      login.setProperty("password", password);
    }
    return DriverManager.getConnection(url, login);
  }

  public Map<String, String> properties() {
    return user.isEmpty()
        ? Map.of("spring.datasource.url", url)
        : Map.of(
            "spring.datasource.url",
            url,
            "spring.datasource.username",
            user,
            "spring.datasource.password",
            password);
  }

  /** Creates those of the databases that this server lacks. */
  void createMissing(List<String> names) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      Set<String> missing = new TreeSet<>(names);
      try (ResultSet present = statement.executeQuery("select datname from pg_database")) {
        while (present.next()) {
          missing.remove(present.getString(1));
        }
      }
      for (String name : missing) {
        statement.execute(
            "create database %s encoding 'UTF8' template template0"
                .formatted(statement.enquoteIdentifier(name, true)));
      }
    }
  }

  @Override
  public String toString() {
    return "Login[hidden]";
  }
}
