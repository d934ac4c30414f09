package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.Limits;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.CodePattern.Scale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The items that stand for sets of codes. A code counts for every one whose set has it. */
final class CodeSets {
  record Member(CodePattern pattern, int item) {}

  private final Match match;
  private final SystemFit fit;

  /** By what the key of every code that the pattern takes must start with, on each scale. */
  private final Map<String, List<Member>> byStart = new HashMap<>();

  CodeSets(List<Member> members, Match match, SystemFit fit) {
    this.match = match;
    this.fit = fit;
    for (Member member : members) {
      for (String start : starts(member.pattern())) {
        byStart.computeIfAbsent(start, key -> new ArrayList<>(1)).add(member);
      }
    }
  }

  /** Tells {@code found} each member that takes the code, perhaps more than once. */
  void find(String code, Origin origin, Leniency leniency, Consumer<Member> found) {
    if (byStart.isEmpty()) {
      return;
    }
    String plain = leniency == Leniency.NONE ? code : CodeIndex.undressed(code);
    for (Member member : candidates(plain)) {
      if (takes(member.pattern(), code, plain, origin, leniency)) {
        found.accept(member);
      }
    }
  }

  /** The members that are worth asking: few, however many there are. */
  private List<Member> candidates(String code) {
    Set<String> starts = new HashSet<>();
    for (Scale scale : Scale.values()) {
      String key = scale.key(folded(code));
      for (int end = 0;
          key != null && end <= Math.min(key.length(), Limits.MAX_CODE_LENGTH);
          end++) {
        starts.add(key.substring(0, end));
      }
    }
    List<Member> candidates = new ArrayList<>();
    starts.forEach(start -> candidates.addAll(byStart.getOrDefault(start, List.of())));
    return candidates;
  }

  private boolean takes(
      CodePattern pattern, String written, String code, Origin origin, Leniency leniency) {
    boolean caseMatters = fit.list().caseMatters();
    if (pattern.kind() == CodePattern.Kind.CODE) {
      String member = pattern.text();
      if (match == Match.PREFIX ? written.startsWith(member) : written.equals(member)) {
        return true;
      }
      String bare = CodeIndex.undressed(Marks.strip(member));
      String key = CodeIndex.key(code);
      return leniency != Leniency.NONE
          && (match == Match.PREFIX
              ? key.startsWith(CodeIndex.key(bare))
              : key.equals(CodeIndex.key(bare)))
          && CodeIndex.mayBeSpelling(code, bare, caseMatters, leniency);
    }
    boolean anyCase =
        leniency == Leniency.ALL
            || !(leniency == Leniency.NONE || caseMatters || CodeIndex.isReadCode(code));
    Predicate<String> taken = pattern.on(fit.scale(pattern, code, origin, leniency));
    return taken.test(written) || taken.test(anyCase ? code.toUpperCase(Locale.ROOT) : code);
  }

  private static Set<String> starts(CodePattern pattern) {
    if (pattern.kind() != CodePattern.Kind.RANGE) {
      boolean code = pattern.kind() == CodePattern.Kind.CODE;
      return Set.of(CodeIndex.key(code ? Marks.strip(pattern.from()) : pattern.from()));
    }
    Set<String> starts = new HashSet<>();
    for (Scale scale : Scale.values()) {
      String from = scale.key(folded(pattern.from()));
      String to = scale.key(folded(pattern.to()));
      if (from != null && to != null) {
        int shared = 0;
        while (shared < Math.min(from.length(), to.length())
            && from.charAt(shared) == to.charAt(shared)) {
          shared++;
        }
        starts.add(from.substring(0, shared));
      }
    }
    return starts;
  }

  private static String folded(String code) {
    return CodeIndex.undressed(code).toLowerCase(Locale.ROOT);
  }
}
