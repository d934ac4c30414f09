package dev.hushmax.coordinator.internal.work;

import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.peer.PeerException;
import java.util.List;
import java.util.UUID;

/** What one kind of run consists of. */
public interface Workflow {
  RunId.Kind kind();

  /**
   * The stages, of which the first that has any step has exactly one. While the rest depend on the
   * first, it is the only one listed. A longer list never changes.
   */
  List<Stage> stages(UUID id);

  /** Records a fault that cannot heal. Runs under the study's lock. */
  void fail(UUID id, String reason);

  /**
   * Whether to try the step again, for as long as it takes. Organisations upgrade at different
   * times, and that must cost nobody a study or a job.
   */
  default boolean outlasts(PeerException fault) {
    return fault.canHeal() || fault.is(ProblemCodes.PROTOCOL_VERSION);
  }

  /** Whether starting again from the first stage can mend this refusal. */
  default boolean mends(PeerException refusal) {
    return refusal.is(ProblemCodes.OUT_OF_ORDER);
  }
}
