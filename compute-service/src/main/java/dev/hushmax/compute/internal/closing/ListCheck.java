package dev.hushmax.compute.internal.closing;

import dev.hushmax.api.Terms;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Digest;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Walks a list once. Demanding strict (contributor, part) order is what rules out a repeat. */
final class ListCheck {
  private final Terms terms;
  private final boolean caseTellsParts;
  private final Digest.Builder hash = FrozenList.hasher();
  private final Set<String> names = new HashSet<>();
  private String contributor = "";
  private String part = "";
  private int size;
  private int contributors;

  /** With {@code caseTellsParts}, north and North are two parts, and otherwise a repeat. */
  ListCheck(Terms terms, boolean caseTellsParts) {
    this.terms = terms;
    this.caseTellsParts = caseTellsParts;
  }

  void add(Digest digest, String nextContributor, String nextPart) {
    int order = nextContributor.compareTo(contributor);
    if (order < 0 || (order == 0 && nextPart.compareTo(part) <= 0)) {
      throw Refusal.conflict(
          "bad-list",
          "The list has " + nextContributor + "/" + nextPart + " twice, or out of order.");
    }
    if (order > 0) {
      contributors++;
      names.clear();
    }
    if (!names.add(caseTellsParts ? nextPart : nextPart.toLowerCase(Locale.ROOT))) {
      throw Refusal.conflict(
          "bad-list",
          "The list has " + nextContributor + "/" + nextPart + " twice, in another case.");
    }
    if (names.size() > terms.maxParts()) {
      throw Refusal.conflict(
          "bad-list", "The list has more than maxParts parts of " + nextContributor + ".");
    }
    contributor = nextContributor;
    part = nextPart;
    size++;
    hash.add(digest);
  }

  void requireIs(FrozenList list) {
    if (size != list.size() || !hash.build().equals(list.hash())) {
      throw Refusal.conflict(
          ProblemCodes.OUT_OF_ORDER,
          "The pages that this server holds are not the list to freeze.");
    }
  }

  int contributors() {
    return contributors;
  }
}
