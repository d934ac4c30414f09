package dev.hushmax.lab.internal.database;

import dev.hushmax.api.InputException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL of the user's own. No message repeats its URL, which may hold a password. */
public final class ExternalPostgres implements ClusterDatabase {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
              + "(?<host>[^/?@]+)(?:/(?<database>[^?]*))?(?<query>\\?.*)?");
  private static final String NOT_ALLOWED = "42501";

  private final String host;
  private final String query;
  private final String user;
  private final String password;
  private final String firstDatabase;

  private ExternalPostgres(Matcher url) {
    host = url.group("host");
    query = Objects.requireNonNullElse(url.group("query"), "");
    user = decode(url.group("user"));
    password = decode(url.group("password"));
    String named = Objects.requireNonNullElse(url.group("database"), "");
    firstDatabase = named.isEmpty() ? "postgres" : named;
  }

  /** Refuses a URL that is malformed, or at which the user cannot create databases. */
  public static ExternalPostgres at(String url) {
    Matcher parts = FORM.matcher(url.strip());
    if (!parts.matches()) {
      throw new InputException(
          "--database-url must look like postgresql://user:password@host:5432/db or jdbc:postgresql://host:5432/db?user=U&password=P.");
    }
    ExternalPostgres server = new ExternalPostgres(parts);
    server.open(List.of());
    return server;
  }

  private static String decode(@Nullable String text) {
    try {
      return text == null
          ? ""
          : URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw new InputException("In --database-url, write a % in the user or password as %25.");
    }
  }

  @Override
  public void open(List<String> names) {
    try {
      login(firstDatabase).createMissing(names);
    } catch (SQLException e) {
      String cause = String.valueOf(e.getMessage());
      throw new InputException(
          NOT_ALLOWED.equals(e.getSQLState())
              ? "The user of --database-url needs the CREATEDB right: each server has its own database."
              : "Cannot use the PostgreSQL at %s: %s"
                  .formatted(host, cause.contains("jdbc:") ? "the URL is malformed." : cause));
    }
  }

  @Override
  public Login login(String name) {
    return new Login("jdbc:postgresql://" + host + "/" + name + query, user, password);
  }
}
