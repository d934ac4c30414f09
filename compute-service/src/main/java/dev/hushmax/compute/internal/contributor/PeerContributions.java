package dev.hushmax.compute.internal.contributor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hushmax.api.Member;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.messages.Contributions;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Learns from the other compute servers what this one may have lost in a restore. */
@Component
class PeerContributions {
  /** This many of the longest names fit in a request line, even if every character is escaped. */
  static final int NAMES_AT_ONCE = 16;

  private final ContributionStore store;
  private final PeerClient client;
  private final Self self;

  PeerContributions(ContributionStore store, PeerClient client, Self self) {
    this.store = store;
    this.client = client;
    this.self = self;
  }

  /** All that each peer has booked for these contributors. */
  List<List<Contributions.Entry>> about(Set<String> contributors) {
    List<String> names = contributors.stream().map(name -> URLEncoder.encode(name, UTF_8)).toList();
    List<List<Contributions.Entry>> byPeer = new ArrayList<>();
    for (Member peer : self.otherComputeServers()) {
      List<Contributions.Entry> entries = new ArrayList<>();
      byPeer.add(entries);
      for (int from = 0; from < names.size(); from += NAMES_AT_ONCE) {
        entries.addAll(
            ask(
                peer,
                "/contributions?of="
                    + String.join(
                        ",", names.subList(from, Math.min(from + NAMES_AT_ONCE, names.size())))));
      }
    }
    return byPeer;
  }

  /** Stores what the peers have counted, so that it outlives their being restored in turn. */
  void mergeCounted() {
    for (Member peer : self.otherComputeServers()) {
      String query = "unless=" + store.fingerprint();
      while (true) {
        List<Contributions.Entry> page = ask(peer, "/contributions/counted?" + query);
        store.raise(
            page.stream()
                .map(
                    entry ->
                        new ContributionStore.Row(
                            entry.contributor(),
                            entry.study(),
                            entry.epsilon(),
                            ContributionStore.State.COUNTED))
                .toList());
        if (page.size() < ContributionStore.PAGE) {
          break;
        }
        Contributions.Entry last = page.get(page.size() - 1);
        query =
            "afterContributor=%s&afterStudy=%s"
                .formatted(URLEncoder.encode(last.contributor(), UTF_8), last.study());
      }
    }
  }

  private List<Contributions.Entry> ask(Member peer, String path) {
    return client.get(peer, path, Contributions.class, Transport.Patience.LEAF).contributions();
  }
}
