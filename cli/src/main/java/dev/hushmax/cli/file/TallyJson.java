package dev.hushmax.cli.file;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.hushmax.client.file.Tally;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code inspect --json}.
 *
 * @param persons null for a file of counts, and so is {@code personsCounted}
 * @param counts by code, in the list's order, without zeros
 * @param groups absent unless the study has attributes, periods, a cohort or a count of persons,
 *     and so are {@code attributes} and {@code personsOutsideCohort}
 * @param capLosses absent unless records are read under a cap
 * @param skipped rows by reason, such as {@code unknownCode}, without zeros
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record TallyJson(
    long rows,
    @Nullable Long persons,
    @Nullable Long personsCounted,
    Map<String, Integer> counts,
    Map<String, Long> skipped,
    String format,
    Tally.Columns columns,
    Map<String, Long> unknownCodes,
    Map<String, List<String>> prefixes,
    List<String> warnings,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Group> groups,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Tally.Property> attributes,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long personsOutsideCohort,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Tally.CapLoss> capLosses) {
  /** One group's cells. {@code persons} is null for counts that do not give them. */
  @JsonInclude(JsonInclude.Include.ALWAYS)
  public record Group(
      Map<String, String> group, @Nullable Long persons, Map<String, Integer> counts) {}
}
