package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes FHIR resources, and counts files of them. */
abstract class FhirSamples extends Samples {
  static final CountingRules YEAR =
      new CountingRules(
          ITEMS, Match.EXACT, new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 12, 31)), 9);
  static final String MRN = "'identifier':[{'system':'urn:mrn','value':'4711'}]";

  static String resource(String type, String... fields) {
    return Stream.concat(Stream.of("'resourceType':'" + type + "'"), Stream.of(fields))
        .collect(Collectors.joining(",", "{", "}"));
  }

  static String concept(String code) {
    return "{'coding':[{'code':'" + code + "'}]}";
  }

  static String of(String reference) {
    return "'subject':{'reference':'" + reference + "'}";
  }

  static String condition(String code, String... fields) {
    return resource("Condition", "'code':" + concept(code), String.join(",", fields));
  }

  static String entry(String resource, String... fields) {
    return "{'resource':"
        + resource
        + Stream.of(fields).map(field -> "," + field).collect(Collectors.joining())
        + "}";
  }

  static String bundle(String fields, String... entries) {
    return resource("Bundle", fields, "'entry':[" + String.join(",", entries) + "]");
  }

  static String page(String code, int total, String... links) {
    String all =
        Stream.of(links)
            .map(link -> "{'relation':'%s','url':'%s'}".formatted((Object[]) link.split(" ")))
            .collect(Collectors.joining(","));
    return bundle(
        "'type':'searchset',"
            + (total < 0 ? "" : "'total':" + total + ",")
            + "'link':["
            + all
            + "]",
        entry(condition(code, of("Patient/a"))));
  }

  /** Each text is a file. The order of the files must not matter. */
  Tally files(CountingRules rules, ReadOptions.Builder options, String... texts) {
    List<Path> paths = new ArrayList<>();
    try {
      for (String text : texts) {
        paths.add(Files.writeString(dir.resolve("file" + paths.size()), text.replace('\'', '"')));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Tally tally = HospitalFile.count(Sources.of(paths), rules, options.build());
    Collections.reverse(paths);
    assertThat(HospitalFile.count(Sources.of(paths), rules, options.build()).cells())
        .isEqualTo(tally.cells());
    return tally;
  }

  Tally files(String... texts) {
    return files(EXACT, with(), texts);
  }
}
