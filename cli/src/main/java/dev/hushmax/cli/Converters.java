package dev.hushmax.cli;

import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.JsonFaults;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Neighbours;
import java.math.BigDecimal;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import picocli.CommandLine;

/** Reads flags' values, and says what was expected in words that name no Java class. */
final class Converters {
  private Converters() {}

  static void register(CommandLine line) {
    add(line, UUID.class, Converters::uuid, JsonFaults.expected(UUID.class));
    add(line, Digest.class, Digest::fromHex, JsonFaults.expected(Digest.class));
    add(line, BigDecimal.class, BigDecimal::new, "a number such as 0.5");
    add(line, LocalDate.class, LocalDate::parse, JsonFaults.expected(LocalDate.class));
    add(line, Instant.class, Converters::instant, JsonFaults.expected(Instant.class));
    add(line, URI.class, URI::create, "a URL such as https://host:8443");
    add(
        line,
        Neighbours.class,
        text -> Neighbours.valueOf(text.toUpperCase(Locale.ROOT).replace('-', '_')),
        JsonFaults.expected(Neighbours.class));
  }

  private static <T> void add(
      CommandLine line, Class<T> type, Function<String, T> parser, String expected) {
    line.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (IllegalArgumentException | DateTimeException e) {
            throw new CommandLine.TypeConversionException(
                Fields.quote(text) + " must be " + expected + ".");
          }
        });
  }

  /** The JDK would pad an id that was cut short into another one. */
  private static UUID uuid(String text) {
    UUID id = UUID.fromString(text);
    if (!id.toString().equalsIgnoreCase(text)) {
      throw new IllegalArgumentException("Not a whole id");
    }
    return id;
  }

  /** A date alone is its first moment in UTC. */
  private static Instant instant(String text) {
    return text.contains("T")
        ? OffsetDateTime.parse(text).toInstant()
        : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
  }
}
