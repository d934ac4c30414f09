package dev.hushmax.cli.study;

import dev.hushmax.api.Account;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.client.http.Rest;
import dev.hushmax.wording.NameWarnings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the contributors that a new study names with the coordinator's accounts. */
final class ContributorCheck {
  /** What the console's form offers, which an analyst may read too. */
  record Names(List<String> contributors, List<String> analysts) {}

  private ContributorCheck() {}

  static List<String> warnings(List<String> named, Remote remote, Terminal terminal) {
    Profile profile = remote.profile();
    return ifAllowed(() -> offered(profile, terminal))
        .or(() -> ifAllowed(() -> remote.call(ContributorCheck::listed)))
        .map(
            names ->
                NameWarnings.of(
                        Stream.concat(names.contributors().stream(), names.analysts().stream())
                            .toList(),
                        profile.consortium())
                    .ofContributors(named, Set.copyOf(names.contributors())))
        .orElse(
            List.of(
                "this coordinator lists its accounts only to an admin, so the contributors' names are unchecked."));
  }

  /** All that release 0.1.0 has, and only for an admin. */
  private static Names listed(Hushmax hushmax) {
    Map<Boolean, List<String>> contribute =
        hushmax.accounts().list().stream()
            .filter(account -> !account.revoked())
            .collect(
                Collectors.partitioningBy(
                    account -> account.role() == Role.CONTRIBUTOR,
                    Collectors.mapping(Account::name, Collectors.toList())));
    return new Names(
        contribute.getOrDefault(true, List.of()), contribute.getOrDefault(false, List.of()));
  }

  private static Names offered(Profile profile, Terminal terminal) {
    try (Rest rest = new Rest(profile, terminal.environment(), Remote.PATIENCE, cause -> {})) {
      return rest.get(rest.url("console", "names"), Names.class);
    }
  }

  /** Empty if the caller's role, or the coordinator's release, does not allow it. */
  private static Optional<Names> ifAllowed(Supplier<Names> request) {
    try {
      return Optional.of(request.get());
    } catch (HushmaxException e) {
      if (e.problem()
          .filter(problem -> problem.status() == 403 || problem.status() == 404)
          .isEmpty()) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
