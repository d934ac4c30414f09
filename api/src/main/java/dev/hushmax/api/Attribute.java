package dev.hushmax.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.api.typed.SoughtPattern;
import dev.hushmax.protocol.CellLayout;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A property of a person by which a study is broken down. It has values, bands or codes. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Attribute(
    @Schema(example = "sex", requiredMode = Schema.RequiredMode.REQUIRED) String name,
    @Schema(description = "Its values. One more, `other`, is always added")
        @Nullable List<String> values,
    @Schema(description = "For a number: where each band starts, ascending")
        @Nullable List<Integer> bands,
    @Schema(
            description =
                "Patterns. The values are `yes` and `no`: whether any record of the person in the period has such a code")
        @Nullable List<String> codes) {
  /** The last value of an attribute with values or bands, for whatever fits none of the others. */
  public static final String OTHER = "other";

  public Attribute {
    GroupNames.name("attributes", name);
    codes = SoughtPattern.check("attributes", codes);
    if (Stream.of(values, bands, codes).filter(Objects::nonNull).count() != 1) {
      throw InputException.ofField(
          "attributes", "must give " + name + " values or bands or codes, and only one of those.");
    }
    if (values != null) {
      values =
          GroupNames.values("attributes", name, values).stream()
              .filter(value -> !value.equalsIgnoreCase(OTHER))
              .toList();
      if (values.isEmpty()) {
        throw InputException.ofField("attributes", "must give " + name + " a value besides other.");
      }
    }
    if (bands != null) {
      bands = Fields.list("attributes", bands);
      if (bands.isEmpty()
          || bands.size() >= CellLayout.MAX_GROUPS
          || !bands.equals(bands.stream().distinct().sorted().toList())) {
        throw InputException.ofField(
            "attributes",
            "must give %s 1 to %d bands, by their starts in rising order, such as 0,18,65."
                .formatted(name, CellLayout.MAX_GROUPS - 1));
      }
    }
  }

  public static Attribute of(String name, List<String> values) {
    return new Attribute(name, values, null, null);
  }

  /** The starts 0, 18 and 65 give the values {@code 0..17}, {@code 18..64} and {@code 65..}. */
  public static Attribute banded(String name, List<Integer> starts) {
    return new Attribute(name, null, starts, null);
  }

  /** Whether a person has a code that one of the patterns takes. */
  public static Attribute having(String name, List<String> patterns) {
    return new Attribute(name, null, null, patterns);
  }

  /** The values that a person can have, in the order of the cells. */
  public List<String> labels() {
    if (codes != null) {
      return List.of("yes", "no");
    }
    List<String> labels = new ArrayList<>(values == null ? List.of() : values);
    for (int band = 0; bands != null && band < bands.size(); band++) {
      labels.add(bands.get(band) + ".." + (band + 1 < bands.size() ? bands.get(band + 1) - 1 : ""));
    }
    labels.add(OTHER);
    return List.copyOf(labels);
  }
}
