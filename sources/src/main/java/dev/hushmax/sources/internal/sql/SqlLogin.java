package dev.hushmax.sources.internal.sql;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a database. Neither its text nor its refusals show the password.
 *
 * @param jars those of the driver, or none for a driver on the class path
 */
public record SqlLogin(
    String url, @Nullable String user, @Nullable String password, List<Path> jars) {
  /** As a parameter, as {@code //user:secret@host}, or as Oracle's {@code :user/secret@host}. */
  private static final Pattern SECRET =
      Pattern.compile(
          "(?i)(password\\d?|passwd|pwd|secret|token|passphrase)\\s*=|//[^/?;@]*:[^/?;@]*@|^jdbc:oracle:\\w+:[^@/]+/[^@]+@");

  /** Refuses a URL without showing it, since even a mistyped one may hold a password. */
  public SqlLogin {
    if (SECRET.matcher(url).find()) {
      throw new InputException(
          "The JDBC URL holds a password, which other users of this machine can see in a command."
              + " Take it out, and set HUSHMAX_DB_PASSWORD or give --db-password-file.");
    }
    if (!url.matches("jdbc:[\\w+.-]+:.*")) {
      throw new InputException(
          "That is no JDBC URL. Give one such as jdbc:postgresql://host/database.");
    }
  }

  /** The URL without its parameters and user. */
  @Override
  public String toString() {
    return url.replaceFirst("//.*@(?=[^=]*([?;]|$))", "//").replaceFirst("[?;].*", "");
  }

  /** Leaves out the cause, whose message is the driver's own and may hold anything. */
  InputException refusal(String what, SQLException failure) {
    String message = String.valueOf(failure.getMessage()).replace(url, toString());
    if (password != null && !password.isEmpty()) {
      message = message.replace(password, "***");
    }
    return new InputException(
        what + ": " + Fields.printable(message.strip().replaceAll("\\s+", " ")));
  }
}
