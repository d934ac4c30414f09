package dev.hushmax.coordinator.internal.closing;

import dev.hushmax.api.Study;
import dev.hushmax.coordinator.internal.peer.Operators;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Consent;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Ends the studies that an operator has refused or erased, saying who did so and why. */
@Component
public class Vetoes {
  private final Operators operators;
  private final StudyService studies;
  private final Closer closer;

  /** Only saves work: heeding one again changes nothing. */
  private final Set<Operators.Veto> heeded = ConcurrentHashMap.newKeySet();

  Vetoes(Operators operators, StudyService studies, Closer closer) {
    this.operators = operators;
    this.studies = studies;
    this.closer = closer;
  }

  public void heed() {
    for (Operators.Veto veto : operators.vetoes()) {
      if (!heeded.contains(veto)) {
        try {
          heed(veto);
        } catch (Refusal unknown) {
          LoggerFactory.getLogger(Vetoes.class).debug("A restore has lost study {}", veto.study());
        }
        heeded.add(veto);
      }
    }
  }

  /** A closed study cannot fail, and without one server's share the others' are of no use. */
  private void heed(Operators.Veto veto) {
    if (veto.consent() == Consent.REFUSED) {
      studies.fail(veto.study(), veto.sentence());
    }
    if (veto.consent() == Consent.ERASED
        || studies.find(veto.study()).status() == Study.Status.CLOSED) {
      closer.eraseBecause(veto.study(), veto.sentence());
    }
  }
}
