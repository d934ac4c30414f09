package dev.hushmax.reader.internal.cells.person;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * For each person, the profile of their earliest record and the facts about them, each once. A
 * profile and a fact are small numbers whose meaning is the caller's.
 *
 * <p>Only 64-bit hashes are kept, so memory does not depend on the length of an identifier. Equal
 * identifiers have equal hashes: nobody counts twice, on which privacy rests. A collision can only
 * drop a person, and among ten million it has a chance of about 3 in a million.
 */
public final class PersonTable {
  /** The day of a record that has none. It comes after all others. */
  public static final int UNDATED = (1 << 22) - 2;

  /** Profiles are below 2 to this power. */
  public static final int PROFILE_BITS = 19;

  private static final int SHARD_BITS = 10;
  private static final int NO_RECORD = UNDATED + 1;

  // A person's state: their number in the shard, the profile, its day, and a mark, from bit 0 up.
  private static final int NUMBER_BITS = 22;
  private static final int DAY_SHIFT = NUMBER_BITS + PROFILE_BITS;
  private static final long MARK = Long.MIN_VALUE;

  private final Shard[] shards = new Shard[1 << SHARD_BITS];
  private long size;

  /** How a person relates to those met before. */
  enum Meeting {
    NEW,
    KNOWN,
    KNOWN_WITH_OTHER_MARK
  }

  /** Is shown each person who has a record. */
  public interface Visitor {
    /**
     * The person has this hash and {@link #indexOf}, and the day and profile of their earliest
     * record. Their distinct facts are the first {@code count} of {@code facts}, ascending.
     */
    void visit(long person, int index, int day, int profile, int[] facts, int count);
  }

  /** Small, so that growing never needs one huge array beside another. */
  private static final class Shard {
    /** A hash and then its state, so that one trip to main memory fetches both. */
    long[] slots = new long[4];

    int persons;

    /** A person's number above a fact. Repeats are dropped only when it is full. */
    long[] facts = new long[2];

    int factCount;

    /** So many of the facts are in order already. */
    int sorted;

    /** More facts of those persons, by number, who have very many. */
    final Map<Integer, BitSet> dense = new HashMap<>();

    int find(long hash) {
      int mask = slots.length - 1;
      int at = ((int) hash << 1) & mask;
      while (slots[at] != 0 && slots[at] != hash) {
        at = (at + 2) & mask;
      }
      return at;
    }

    void grow() {
      long[] old = slots;
      slots = new long[old.length * 2];
      for (int from = 0; from < old.length; from += 2) {
        if (old[from] != 0) {
          int to = find(old[from]);
          slots[to] = old[from];
          slots[to + 1] = old[from + 1];
        }
      }
    }

    void add(long fact) {
      if (factCount == facts.length) {
        dropRepeats();
        facts = factCount > facts.length / 2 ? Arrays.copyOf(facts, facts.length * 2) : facts;
      }
      facts[factCount++] = fact;
    }

    void dropRepeats() {
      long[] earlier = Arrays.copyOf(facts, sorted);
      Arrays.sort(facts, sorted, factCount);
      // Merges the two runs. What is written never overtakes what is still to be read.
      int kept = 0;
      int old = 0;
      int fresh = sorted;
      while (old < earlier.length || fresh < factCount) {
        boolean takesOld =
            fresh == factCount || (old < earlier.length && earlier[old] <= facts[fresh]);
        long fact = takesOld ? earlier[old++] : facts[fresh++];
        if (kept == 0 || fact != facts[kept - 1]) {
          facts[kept++] = fact;
        }
      }
      factCount = kept;
      sorted = kept;
    }
  }

  public PersonTable() {
    Arrays.setAll(shards, shard -> new Shard());
  }

  /** Adds a person, whose hash is never 0, with one bit that is compared at later meetings. */
  Meeting meet(long person, boolean mark) {
    Shard shard = shard(person);
    int at = shard.find(person);
    if (shard.slots[at] != 0) {
      return shard.slots[at + 1] < 0 == mark ? Meeting.KNOWN : Meeting.KNOWN_WITH_OTHER_MARK;
    }
    shard.slots[at] = person;
    shard.slots[at + 1] = (mark ? MARK : 0) | (long) NO_RECORD << DAY_SHIFT | shard.persons;
    size++;
    if (++shard.persons * 8L > shard.slots.length * 3L) {
      shard.grow();
    }
    return Meeting.NEW;
  }

  boolean contains(long person) {
    Shard shard = shard(person);
    return shard.slots[shard.find(person)] != 0;
  }

  /** Notes a record of a person who has been met. Of two on one day, the first stands. */
  public void addRecord(long person, int day, int profile) {
    Shard shard = shard(person);
    int at = shard.find(person) + 1;
    long state = shard.slots[at];

    if (day < day(state)) {
      shard.slots[at] =
          (state & MARK) | (long) day << DAY_SHIFT | (long) profile << NUMBER_BITS | number(state);
    }
  }

  /** Notes a fact, from 0 up, about a person who has a record. */
  public void addFact(long person, int fact) {
    Shard shard = shard(person);
    shard.add((long) number(shard.slots[shard.find(person) + 1]) << Integer.SIZE | fact);
  }

  /** Where to note facts, one bit each, about a person who has a record and very many facts. */
  public BitSet denseFacts(long person) {
    Shard shard = shard(person);
    return shard.dense.computeIfAbsent(
        number(shard.slots[shard.find(person) + 1]), first -> new BitSet());
  }

  public long size() {
    return size;
  }

  /**
   * A number for a person who has been met. The numbers are distinct, and not much larger than
   * {@link #size}.
   */
  public int indexOf(long person) {
    Shard shard = shard(person);
    return number(shard.slots[shard.find(person) + 1]) << SHARD_BITS
        | (int) (person >>> (Long.SIZE - SHARD_BITS));
  }

  public void forEach(Visitor visitor) {
    int[] own = new int[1];
    for (int place = 0; place < shards.length; place++) {
      Shard shard = shards[place];
      shard.dropRepeats();
      long[] states = new long[shard.persons];
      long[] hashes = new long[shard.persons];
      for (int at = 0; at < shard.slots.length; at += 2) {
        if (shard.slots[at] != 0) {
          states[number(shard.slots[at + 1])] = shard.slots[at + 1];
          hashes[number(shard.slots[at + 1])] = shard.slots[at];
        }
      }
      own = own.length < shard.factCount ? new int[shard.factCount] : own;
      int next = 0;
      for (long state : states) {
        int count = 0;
        while (next < shard.factCount && shard.facts[next] >>> Integer.SIZE == number(state)) {
          own[count++] = (int) shard.facts[next++];
        }
        int index = number(state) << SHARD_BITS | place;
        long person = hashes[number(state)];
        BitSet dense = shard.dense.isEmpty() ? null : shard.dense.get(number(state));
        if (dense != null) {
          Arrays.stream(own, 0, count).forEach(dense::set);
          visitor.visit(
              person,
              index,
              day(state),
              profile(state),
              dense.stream().toArray(),
              dense.cardinality());
        } else if (day(state) != NO_RECORD) {
          visitor.visit(person, index, day(state), profile(state), own, count);
        }
      }
    }
  }

  private Shard shard(long person) {
    return shards[(int) (person >>> (Long.SIZE - SHARD_BITS))];
  }

  private static int number(long state) {
    return (int) state & ((1 << NUMBER_BITS) - 1);
  }

  private static int profile(long state) {
    return (int) (state >>> NUMBER_BITS) & ((1 << PROFILE_BITS) - 1);
  }

  private static int day(long state) {
    return (int) (state >>> DAY_SHIFT) & NO_RECORD;
  }
}
