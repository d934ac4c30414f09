package dev.hushmax.system.reliability;

import dev.hushmax.protocol.Digest;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Decides what goes wrong, and knows who has crashed. A decision depends only on the seed, the move
 * and its place, so threads that run side by side do not disturb each other's luck.
 */
final class Faults {
  /** The kinds of fault other than a crash. */
  enum Kind {
    LOST_REQUEST,
    LOST_REPLY,
    REPEATED_REQUEST,
    LATE_REQUEST,
    CUT_LINK,
    OVERLAP,
    LOST_CHECKPOINTS,
    LOST_DATABASE
  }

  private final Set<String> crashed = ConcurrentHashMap.newKeySet();
  private final Map<String, SplittableRandom> luck = new ConcurrentHashMap<>();
  private final Map<Kind, Integer> injected = new ConcurrentSkipListMap<>();
  private final Map<String, Integer> visitsByPoint = new ConcurrentSkipListMap<>();
  private final Map<String, Integer> crashesByPoint = new ConcurrentSkipListMap<>();
  private final Set<String> triedThisSeed = ConcurrentHashMap.newKeySet();
  private volatile long seed;
  private volatile int move;
  private volatile double rate;
  private volatile boolean everyPoint;

  /**
   * With {@code everyPoint}, a server also crashes at each commit point when it first gets there.
   */
  void begin(long seed, double rate, boolean everyPoint) {
    this.seed = seed;
    this.rate = rate;
    this.everyPoint = everyPoint;
    move = 0;
    luck.clear();
    triedThisSeed.clear();
  }

  void stop() {
    rate = 0;
    everyPoint = false;
  }

  boolean areOn() {
    return rate > 0;
  }

  /** Ends a move, and returns the servers that crashed in it, which are now up again. */
  Set<String> endMove() {
    Set<String> restarted = new TreeSet<>(crashed);
    crashed.clear();
    luck.clear();
    move++;
    return restarted;
  }

  boolean isDown(String server) {
    return crashed.contains(server);
  }

  /** Whether this fault strikes here; {@code weight} scales the seed's rate. */
  boolean strikes(Kind kind, String place, double weight) {
    boolean strikes = draw(kind + place) < rate * weight;
    if (strikes) {
      count(kind);
    }
    return strikes;
  }

  /** The same for the whole move, for a request that a thread of its own may make at any time. */
  boolean lasts(Kind kind, String place, double weight) {
    boolean strikes = luckAt(kind + place).nextDouble() < rate * weight;
    if (strikes) {
      count(kind);
    }
    return strikes;
  }

  void count(Kind kind) {
    injected.merge(kind, 1, Integer::sum);
  }

  /** Whether the server crashes at this point, which is just before or just after a commit. */
  boolean crashesAt(String server, String point) {
    if (!areOn()) {
      return false;
    }
    String name = server + " " + point;
    boolean crashes = draw(name) < rate || (everyPoint && triedThisSeed.add(name));
    visitsByPoint.merge(name, 1, Integer::sum);
    crashesByPoint.merge(name, crashes ? 1 : 0, Integer::sum);
    if (crashes) {
      crashed.add(server);
    }
    return crashes;
  }

  private double draw(String place) {
    return luck.computeIfAbsent(place, this::luckAt).nextDouble();
  }

  private SplittableRandom luckAt(String place) {
    return new SplittableRandom(
        ByteBuffer.wrap(Digest.builder("luck").add(seed).add(move).add(place).build().bytes())
            .getLong());
  }

  Map<Kind, Integer> injected() {
    return injected;
  }

  /** The commit points at which no server has crashed, with how often each was reached. */
  Map<String, Integer> spared() {
    Map<String, Integer> spared = new TreeMap<>(visitsByPoint);
    spared.keySet().removeIf(point -> crashesByPoint.get(point) > 0);
    return spared;
  }

  /** Every commit point that was reached, with how often a server crashed there. */
  Map<String, Integer> crashesByPoint() {
    return crashesByPoint;
  }
}
