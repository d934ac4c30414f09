package dev.hushmax.lab.internal.process;

import dev.hushmax.api.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Reads why a process failed from its log. */
public final class Logs {
  private static final int TAIL_BYTES = 1 << 18;
  private static final int LINES = 3;
  private static final int MOST_CHARACTERS = 800;

  private Logs() {}

  /** The last few messages, without stack traces. */
  public static String lastWords(Path log) {
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - TAIL_BYTES));
      List<String> lines =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
              .toList();
      int count = !lines.isEmpty() && lines.get(lines.size() - 1).startsWith("{") ? 1 : LINES;
      String words =
          lines.stream()
              .skip(Math.max(0, lines.size() - count))
              .map(Logs::message)
              .collect(Collectors.joining(" "))
              .replaceAll("[\\s*]+", " ")
              .strip();
      return words.substring(0, Math.min(words.length(), MOST_CHARACTERS));
    } catch (IOException e) {
      return "it left no log.";
    }
  }

  private static String message(String line) {
    try {
      JsonNode entry = Json.LENIENT.readTree(line);
      return entry.path("message").asString(line)
          + " "
          + entry.path("error").path("message").asString("");
    } catch (JacksonException e) {
      return line;
    }
  }
}
