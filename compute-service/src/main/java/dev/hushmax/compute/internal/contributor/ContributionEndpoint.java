package dev.hushmax.compute.internal.contributor;

import dev.hushmax.api.check.Fields;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.messages.Contributions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a peer that may have been restored from a backup asks about contributors' totals. */
@RestController
@RequestMapping("/internal/v1/contributions")
@Callers(Callers.Who.COMPUTE_SERVERS)
@Tag(name = "Studies")
class ContributionEndpoint {
  private final ContributionStore store;

  ContributionEndpoint(ContributionStore store) {
    this.store = store;
  }

  @GetMapping
  @Operation(
      summary = "List the studies that hold, or ever counted, some contributors' submissions")
  Contributions listContributions(@RequestParam String of) {
    List<String> names = List.of(of.split(","));
    Fields.within("the number of contributors", names.size(), 1, PeerContributions.NAMES_AT_ONCE);
    return listOf(
        store.of(Fields.accounts("of", names)).stream()
            .filter(row -> row.state() != ContributionStore.State.REJECTED)
            .toList());
  }

  @GetMapping("/counted")
  @Operation(summary = "List every contribution that was ever counted, 5,000 at a time")
  Contributions listCountedContributions(
      @RequestParam(defaultValue = "") String afterContributor,
      @RequestParam(defaultValue = "00000000-0000-0000-0000-000000000000") UUID afterStudy,
      @RequestParam(required = false) @Nullable String unless) {
    boolean same = unless != null && unless.equals(store.fingerprint());
    return listOf(same ? List.of() : store.countedAfter(afterContributor, afterStudy));
  }

  private static Contributions listOf(List<ContributionStore.Row> rows) {
    return new Contributions(rows.stream().map(ContributionStore.Row::entry).toList());
  }
}
