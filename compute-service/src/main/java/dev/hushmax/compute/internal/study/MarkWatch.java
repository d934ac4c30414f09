package dev.hushmax.compute.internal.study;

import dev.hushmax.kit.log.Chores;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Notices a restore or a failover even while no request comes, so that the operator is told. */
@Component
class MarkWatch {
  private final DatabaseMark mark;

  MarkWatch(DatabaseMark mark) {
    this.mark = mark;
  }

  @Scheduled(fixedDelay = 1000)
  void look() {
    Chores.attempt("compare the database with its mark", mark::notice);
  }
}
