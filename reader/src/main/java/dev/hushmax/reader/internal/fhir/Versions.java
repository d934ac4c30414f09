package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Finds the resources that a later version replaces. A version replaces only those of its own
 * person, so that nobody's resources decide whether another's count.
 */
final class Versions {
  /** The key of a resource with no id. */
  static final long NO_KEY = 0;

  private record OfPerson(long key, String person) {}

  private record Seen(Version version, String person, int content) {}

  private final Map<Long, Version> deleted = new HashMap<>();
  private final Set<Long> repeated = new HashSet<>();
  private final Map<Long, Seen> first = new HashMap<>();
  private final Map<OfPerson, Seen> latest = new HashMap<>();
  private final Set<OfPerson> unsettled = new HashSet<>();
  private long[] keys = new long[64];
  private int count;

  /** A hash, since there may be many millions. {@code type} is in lower case. */
  static long key(String type, String id) {
    return id.isEmpty()
        ? NO_KEY
        : MurmurHash3.hash128x64((type + "/" + id).getBytes(StandardCharsets.UTF_8))[0];
  }

  void add(long key) {
    if (key != NO_KEY) {
      keys = count < keys.length ? keys : Arrays.copyOf(keys, count + count / 2);
      keys[count++] = key;
    }
  }

  void delete(long key, Version version) {
    if (key != NO_KEY) {
      deleted.merge(key, version, (one, other) -> one.against(other) > 0 ? one : other);
    }
  }

  /** Ends the adding. If any key came twice, every event must then be shown to {@link #weigh}. */
  boolean findRepeats() {
    Arrays.sort(keys, 0, count);
    for (int i = 1; i < count; i++) {
      if (keys[i] == keys[i - 1]) {
        repeated.add(keys[i]);
      }
    }
    keys = new long[0];
    return !repeated.isEmpty();
  }

  void weigh(Event event, String person) {
    if (!repeated.contains(event.key())) {
      return;
    }
    Seen seen = new Seen(event.version(), person, event.content());
    Seen earlier = first.putIfAbsent(event.key(), seen);
    if (earlier != null
        && !earlier.person.equals(person)
        && seen.version.isRevisionOf(earlier.version)) {
      throw new InputException(
          "row %d is a version of a resource that another version gives to another patient. Export only current versions, from one server."
              .formatted(event.line()));
    }
    OfPerson resource = new OfPerson(event.key(), person);
    Seen best = latest.get(resource);
    int order = best == null ? 1 : seen.version.against(best.version);
    if (order > 0) {
      latest.put(resource, seen);
      unsettled.remove(resource);
    } else if (order == 0 && best != null && best.content != seen.content) {
      unsettled.add(resource);
    }
  }

  boolean isSuperseded(Event event, String person) {
    Version deletion = deleted.get(event.key());
    if (deletion != null && event.version().against(deletion) <= 0) {
      return true;
    }
    Seen best = latest.isEmpty() ? null : latest.get(new OfPerson(event.key(), person));
    return best != null && best.version.against(event.version()) > 0;
  }

  List<String> warnings() {
    return unsettled.isEmpty()
        ? List.of()
        : List.of(
            "Resources (%d) come in several forms under one id, with no meta.versionId or meta.lastUpdated to tell the latest. Every form was counted. Export only current versions."
                .formatted(unsettled.size()));
  }
}
