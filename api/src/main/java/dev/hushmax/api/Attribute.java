package dev.hushmax.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.protocol.CellLayout;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A property of a person by which a study is broken down. It has either values or bands. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Attribute(
    @Schema(example = "sex", requiredMode = Schema.RequiredMode.REQUIRED) String name,
    @Schema(description = "Its values. One more, `other`, is always added")
        @Nullable List<String> values,
    @Schema(description = "For a number: where each band starts, ascending")
        @Nullable List<Integer> bands) {
  /** Every attribute's last value, for whatever fits none of the others. */
  public static final String OTHER = "other";

  public Attribute {
    GroupNames.name("attributes", name);
    if ((values == null) == (bands == null)) {
      throw InputException.ofField(
          "attributes", "must give " + name + " values or bands, not both.");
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
    return new Attribute(name, values, null);
  }

  /** The starts 0, 18 and 65 give the values {@code 0..17}, {@code 18..64} and {@code 65..}. */
  public static Attribute banded(String name, List<Integer> starts) {
    return new Attribute(name, null, starts);
  }

  /** The values that a person can have, in the order of the cells; {@link #OTHER} is last. */
  public List<String> labels() {
    List<String> labels = new ArrayList<>(values == null ? List.of() : values);
    for (int band = 0; bands != null && band < bands.size(); band++) {
      labels.add(bands.get(band) + ".." + (band + 1 < bands.size() ? bands.get(band + 1) - 1 : ""));
    }
    labels.add(OTHER);
    return List.copyOf(labels);
  }
}
