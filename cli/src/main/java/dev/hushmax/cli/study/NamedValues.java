package dev.hushmax.cli.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A flag's value of the form {@code sex=female,male}. */
record NamedValues(String name, List<String> values) {
  static final String LABEL = "NAME=A,B";

  static NamedValues parse(String flag, String text, String example) {
    String[] sides = text.split("=", 2);
    List<String> values =
        sides.length < 2
            ? List.of("")
            : Arrays.stream(sides[1].split(",", -1)).map(String::strip).toList();
    if (sides[0].isBlank() || values.contains("")) {
      throw new InputException(
          "%s must look like %s, but is %s.".formatted(flag, example, Fields.quote(text)));
    }
    return new NamedValues(sides[0].strip(), values);
  }

  /** Every use of a flag, by name. */
  static Map<String, List<String>> all(String flag, List<String> texts, String example) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    for (String text : texts) {
      NamedValues one = parse(flag, text, example);
      if (all.put(one.name, one.values) != null) {
        throw new InputException(
            "%s names %s twice. Give its values once, with commas between them."
                .formatted(flag, Fields.quote(one.name)));
      }
    }
    return all;
  }
}
