package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import dev.hushmax.tables.FileLimits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The JSON values of a text, one at a time: one per line, indented, or in an array. */
final class JsonValues implements AutoCloseable {
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(FileLimits.MAX_JSON_DEPTH)
                          .build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonParser parser;
  private long charsInValue;
  private long line = 1;

  JsonValues(Reader text) {
    parser =
        MAPPER.createParser(
            new FilterReader(text) {
              @Override
              public int read(char[] buffer, int offset, int length) throws IOException {
                if (charsInValue > FileLimits.MAX_RESOURCE_CHARS) {
                  throw new InputException(
                      "the resource in row "
                          + line
                          + " is too long: the limit is 16 MiB."
                          + " Export one resource per line.");
                }
                int read = super.read(buffer, offset, length);
                charsInValue += Math.max(read, 0);
                return read;
              }
            });
  }

  /** The line on which the last value began. */
  long line() {
    return line;
  }

  @Nullable JsonNode next() throws IOException {
    charsInValue = 0;
    boolean begun = false;
    try {
      JsonToken token;
      do {
        token = parser.nextToken();
      } while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY);
      if (token == null) {
        return null;
      }
      begun = true;
      line = parser.currentTokenLocation().getLineNr();
      return MAPPER.readTree(parser);
    } catch (JacksonIOException e) {
      throw e.getCause();
    } catch (JacksonException e) {
      String fault =
          e instanceof StreamConstraintsException
              ? "is nested over 64 deep, or holds a name or number that is too long"
              : "is not valid JSON, is cut short, or has a key twice";
      long at = begun ? line : parser.currentLocation().getLineNr();
      throw new InputException("row " + at + " " + fault + ". Export it again.", e);
    }
  }

  @Override
  public void close() {
    parser.close();
  }
}
