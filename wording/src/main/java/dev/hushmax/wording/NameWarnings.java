package dev.hushmax.wording;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Account names that are allowed, but are most likely a slip.
 *
 * @param accounts the names of the accounts that the reader may know of
 * @param servers the names of the consortium's members
 */
public record NameWarnings(List<String> accounts, List<String> servers) {
  public static NameWarnings of(List<String> accounts, Consortium consortium) {
    return new NameWarnings(accounts, consortium.members().stream().map(Member::name).toList());
  }

  /** Whether people could take this name for another account's, or for a server's. */
  public List<String> ofAccount(String name) {
    List<String> warnings = new ArrayList<>();
    for (String twin : twins(name)) {
      warnings.add(
          name
              + " differs only in case from the account "
              + twin
              + ". A study that names one locks out the other, and one that names neither could count a hospital twice.");
    }
    for (String server : servers) {
      if (server.equalsIgnoreCase(name)) {
        warnings.add(
            name
                + " is named as the server "
                + server
                + ", so the audit log could not tell them apart.");
      }
    }
    return warnings;
  }

  /**
   * Which of a study's contributors are not among the {@code active} ones, or could be mistaken.
   */
  public List<String> ofContributors(List<String> names, Set<String> active) {
    List<String> warnings = new ArrayList<>();
    for (String name : names) {
      if (active.contains(name)) {
        warnings.addAll(ofAccount(name));
      } else {
        List<String> twins = twins(name);
        warnings.add(
            name
                + " is no active contributor's account"
                + (twins.isEmpty() ? "" : ", though there is an account " + twins.get(0))
                + ". The terms cannot change, and admit only this spelling.");
      }
    }
    return warnings;
  }

  private List<String> twins(String name) {
    return accounts.stream()
        .filter(other -> other.equalsIgnoreCase(name) && !other.equals(name))
        .toList();
  }
}
