package dev.hushmax.compute.internal.study;

import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.Chores;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Erases a study's shares at its {@code retainUntil}, by this server's clock and nobody's word. */
@Component
class Retention {
  private final LocalStudies studies;
  private final Self self;

  Retention(LocalStudies studies, Self self) {
    this.studies = studies;
    this.self = self;
  }

  @Scheduled(fixedDelay = 2000)
  void sweep() {
    Chores.attempt(
        "erase expired studies",
        () -> studies.pastRetention().forEach(terms -> studies.erase(terms, self.member().name())));
  }
}
