package dev.hushmax.cli.study;

import dev.hushmax.api.Profile;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.client.http.Rest;
import dev.hushmax.wording.NameWarnings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Compares the contributors that a new study names with the coordinator's accounts. */
final class ContributorCheck {
  /** What the console's form offers, which an analyst may read too. */
  record Names(List<String> contributors, List<String> analysts) {}

  private ContributorCheck() {}

  static List<String> warnings(List<String> named, Remote remote, Terminal terminal) {
    Profile profile = remote.profile();
    Names names = offered(profile, terminal);
    return NameWarnings.of(
            Stream.concat(names.contributors().stream(), names.analysts().stream()).toList(),
            profile.consortium())
        .ofContributors(named, Set.copyOf(names.contributors()));
  }

  private static Names offered(Profile profile, Terminal terminal) {
    try (Rest rest = new Rest(profile, terminal.environment(), Remote.PATIENCE, cause -> {})) {
      return rest.get(rest.url("console", "names"), Names.class);
    }
  }
}
