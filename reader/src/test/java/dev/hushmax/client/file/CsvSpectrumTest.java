package dev.hushmax.client.file;

import static dev.hushmax.testing.Need.SHARED_DATA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import dev.hushmax.tables.Tables;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

@Needs(SHARED_DATA)
class CsvSpectrumTest extends Samples {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "comma_in_quotes",
        "empty",
        "empty_crlf",
        "escaped_quotes",
        "json",
        "newlines",
        "newlines_crlf",
        "quotes_and_newlines",
        "simple",
        "simple_crlf",
        "utf8"
      })
  void eachCaseIsParsedAsItsJsonSays(String name) {
    List<Map<String, String>> expected =
        JsonMapper.shared()
            .readValue(shared("csv-spectrum/json/" + name + ".json"), new TypeReference<>() {});
    ReadOptions options = ReadOptions.builder().headerRow(1).build();
    assertThat(
            Tables.read(
                shared("csv-spectrum/csvs/" + name + ".csv"), options, CsvSpectrumTest::cells))
        .isEqualTo(expected);
  }

  private static List<Map<String, String>> cells(Table table) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    for (Row row = table.next(); row != null; row = table.next()) {
      table.checkShape(row);
      rows.add(
          IntStream.range(0, table.width())
              .boxed()
              .collect(Collectors.toMap(table::name, row::cell)));
    }
    return rows;
  }
}
