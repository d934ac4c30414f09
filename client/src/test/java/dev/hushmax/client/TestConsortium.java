package dev.hushmax.client;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.api.ServerKey;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Real keys for a consortium of three, and the answers that an honest coordinator would give. */
final class TestConsortium {
  static final ItemList ITEMS =
      ItemList.of(
          List.of(new Item("A", "Asthma"), new Item("B", "Bronchitis"), new Item("C", "Croup")));
  static final UUID STUDY = UUID.fromString("00000000-0000-4000-8000-000000000001");

  private final Path folder;
  final Consortium consortium;

  TestConsortium(Path folder) {
    this.folder = folder;
    this.consortium =
        Consortium.of(
            List.of(
                member("coordinator", Member.Kind.COORDINATOR),
                member("compute-1", Member.Kind.COMPUTE),
                member("compute-2", Member.Kind.COMPUTE),
                member("support-1", Member.Kind.SUPPORT)));
  }

  private Member member(String name, Member.Kind role) {
    return keys(name)
        .create(
            name,
            role,
            URI.create("https://127.0.0.1"),
            List.of(),
            Instant.now(),
            Duration.ofDays(30));
  }

  KeyDirectory keys(String name) {
    return new KeyDirectory(folder.resolve(name));
  }

  List<ServerKey> serverKeys() {
    return List.of(keys("compute-1").hpkeKeys().current(), keys("compute-2").hpkeKeys().current());
  }

  static StudyRequest.Builder request() {
    return StudyRequest.builder("Lungs", ITEMS, BigDecimal.ONE).maxCount(100);
  }

  Study study() {
    return study(STUDY, request().build().terms());
  }

  Study study(UUID id, Terms terms) {
    return study(id, terms, terms.digest(consortium.id(), id));
  }

  Study study(UUID id, Terms terms, Digest claimed) {
    return new Study(
        id,
        Study.Status.OPEN,
        null,
        terms,
        true,
        List.of("admin"),
        consortium.id(),
        claimed,
        BigDecimal.ZERO,
        terms.epsilonBudget(),
        0,
        null,
        null,
        List.of(),
        Instant.EPOCH,
        null,
        null,
        null);
  }

  StudyExport export() {
    return new StudyExport(1, consortium, study(), ITEMS.listed(), serverKeys(), "st-annes");
  }

  Profile profile(URI url) {
    return new Profile(
        url, "secret-token", consortium, consortium.coordinator().identity(), "st-annes");
  }
}
