package dev.hushmax.sources.internal.sql;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a database. Neither its text nor its refusals show a secret.
 *
 * @param properties for the driver, with the user and the password
 * @param jars those of the driver, or none for a driver on the class path
 */
public record SqlLogin(String url, Map<String, String> properties, List<Path> jars) {
  /** Any property may be a secret, but hiding one such as {@code true} would garble a message. */
  private static final int SHORTEST_SECRET = 6;

  /** As a parameter, as {@code //user:secret@host}, or as Oracle's {@code :user/secret@host}. */
  private static final Pattern SECRET =
      Pattern.compile(
          "(?i)(password\\d?|passwd|pwd|secret|token|passphrase|passcode|(access|api)_?key|key_base64)\\s*=|//[^/?;@]*:[^/?;@]*@|^jdbc:oracle:\\w+:[^@/]+/[^@]+@");

  /** Refuses a URL without showing it, since even a mistyped one may hold a password. */
  public SqlLogin {
    if (SECRET.matcher(url).find()) {
      throw new InputException(
          "The JDBC URL holds a password, which other users of this machine can see in a command."
              + " Take it out, and set HUSHMAX_DB_PASSWORD or give --db-password-file or --db-properties.");
    }
    if (!url.matches("jdbc:[\\w+.-]+:.*")) {
      throw new InputException(
          "That is no JDBC URL. Give one such as jdbc:postgresql://host/database.");
    }
  }

  /** The same with one property set, unless its value is null. */
  public SqlLogin with(String name, @Nullable String value) {
    Map<String, String> all = new HashMap<>(properties);
    all.compute(name, (same, earlier) -> value == null ? earlier : value);
    return new SqlLogin(url, Map.copyOf(all), jars);
  }

  /** The URL without its parameters and user. */
  @Override
  public String toString() {
    return url.replaceFirst("//.*@(?=[^=]*([?;]|$))", "//").replaceFirst("[?;].*", "");
  }

  /** Leaves out the cause, whose message is the driver's own and may hold anything. */
  InputException refusal(String what, SQLException failure) {
    String message = String.valueOf(failure.getMessage()).replace(url, toString());
    List<String> secrets =
        properties.entrySet().stream()
            .filter(one -> !one.getKey().equals("user") && !one.getValue().isEmpty())
            .filter(
                one ->
                    one.getValue().length() >= SHORTEST_SECRET
                        || SECRET.matcher(one.getKey() + "=").find())
            .map(Map.Entry::getValue)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
    for (String secret : secrets) {
      message = message.replace(secret, "***");
    }
    return new InputException(
        what + ": " + Fields.printable(message.strip().replaceAll("\\s+", " ")));
  }
}
