package dev.hushmax.cli.internal.file;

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
    List<String> warnings) {}
