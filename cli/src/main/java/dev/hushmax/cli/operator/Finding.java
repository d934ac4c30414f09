package dev.hushmax.cli.operator;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.release.Release;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.protocol.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One of the doctor's checks.
 *
 * @param fix what to do about it; null if nothing is wrong
 */
record Finding(String check, Level level, String detail, @Nullable String fix) {
  private static final Duration SOON = Duration.ofDays(14);

  enum Level {
    OK,
    WARN,
    FAIL
  }

  static Finding ok(String check, String detail) {
    return new Finding(check, Level.OK, detail, null);
  }

  static Finding warn(String check, String detail, String fix) {
    return new Finding(check, Level.WARN, detail, fix);
  }

  static Finding fail(String check, String detail, String fix) {
    return new Finding(check, Level.FAIL, detail, fix);
  }

  /** Judges when {@code what} expires; {@code owner} is the server that can renew it. */
  static Finding expiry(String check, String what, Instant expires, String owner) {
    Duration left = Duration.between(Instant.now(), expires);
    String fix = "The operator of " + owner + " runs: hushmax keygen --renew --keys DIR";
    if (left.isNegative()) {
      return fail(check, what + " expired at " + expires + ".", fix);
    }
    return left.compareTo(SOON) < 0
        ? warn(check, what + " is about to expire, at " + expires + ".", fix)
        : ok(check, what + " is valid until " + expires + ".");
  }

  /** Whether anyone but its owner can get at a secret file. */
  static Optional<Finding> exposure(String check, Path file) {
    try {
      String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
      return mode.endsWith("------")
          ? Optional.empty()
          : Optional.of(
              warn(
                  check,
                  file + " holds a secret, but its permissions " + mode + " let others in.",
                  "Run: chmod 600 " + file));
    } catch (IOException | UnsupportedOperationException e) {
      // A file that is missing, or on a system without such permissions, has none to judge.
      return Optional.empty();
    }
  }

  /** What a server's own report says about its set-up. */
  static List<Finding> ofStatus(String check, ServerStatus status, Consortium ours) {
    List<Finding> findings = new ArrayList<>();
    if (!ours.id().equals(status.consortiumId())) {
      findings.add(
          fail(
              check,
              "It runs with a different consortium file than yours.",
              "Check both against the id that the operators published, with --expect-consortium, and replace the odd one."));
    }
    String versions =
        "It runs version %s (protocol %d), and this is %s (protocol %d)."
            .formatted(
                status.version(), status.protocolVersion(), Release.VERSION, Protocol.VERSION);
    if (status.protocolVersion() != Protocol.VERSION) {
      findings.add(
          fail(check, versions, "Upgrade the older one. Until then, jobs and closings wait."));
    } else if (!Release.VERSION.equals(status.version())) {
      findings.add(
          warn(check, versions, "They work together. Upgrade the older one when you can."));
    }
    if (status.fault() != null) {
      findings.add(
          fail(
              check,
              "It is running, but cannot work: " + status.fault(),
              status.fault().toLowerCase(Locale.ROOT).contains("database")
                  ? "Its operator starts its PostgreSQL, or corrects its spring.datasource settings."
                  : "Its operator finds more in its log."));
    }
    return findings;
  }
}
