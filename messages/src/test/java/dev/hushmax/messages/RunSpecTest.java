package dev.hushmax.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.api.json.Json;
import dev.hushmax.api.question.Questions;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.MasterSecret;
import dev.hushmax.protocol.Party;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.internal.local.LocalCommittee;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RunSpecTest {
  private static final Digest FIRST = Digest.builder("first consortium").build();
  private static final Digest SECOND = Digest.builder("second consortium").build();
  private static final Committee THREE = new Committee(3);
  private static final Terms TERMS =
      StudyRequest.builder("Study", ItemList.numbered(4), BigDecimal.ONE).build().terms();
  private static final JobRequest REQUEST = JobRequest.of(BigDecimal.ONE);
  private static final Exclusions NONE = Exclusions.of(List.of());
  private static final Task QUESTION =
      new QuestionSpec(
          new UUID(0, 1),
          NONE,
          Questions.parameters(REQUEST),
          Question.plain(TERMS.cells()).shape());
  private static final Task RANKING = new JobSpec(new UUID(0, 1), NONE, REQUEST);

  private static RunSpec spec(Task task) {
    return RunSpec.of(FIRST, TERMS, new FrozenList(FIRST, 2), task);
  }

  /** What a support server with one secret hands the lead of this consortium. */
  private static byte[] leadsKeys(Task task, Digest consortium) {
    MasterSecret secret = LocalCommittee.secrets(THREE, new SplittableRandom(1)).get(2);
    return new Party(spec(task).toRun(consortium, THREE), 2, secret, null).keysFor(0);
  }

  @Test
  void aSecretThatServesTwoConsortiaGivesEachItsOwnKeys() {
    for (Task task : List.of(QUESTION, new Task.RangeCheck(2))) {
      assertThat(leadsKeys(task, SECOND)).isNotEmpty().isNotEqualTo(leadsKeys(task, FIRST));
    }
  }

  @Test
  void aRunOfVersion1KeepsItsKeysSoThatItCanFinish() {
    for (Task task : List.of(RANKING, new Task.RangeCheck(1))) {
      assertThat(leadsKeys(task, SECOND)).isEqualTo(leadsKeys(task, FIRST));
    }
  }

  @Test
  void everyTaskSurvivesTheWire() {
    for (Task task : List.of(QUESTION, RANKING, new Task.RangeCheck(1), new Task.RangeCheck(2))) {
      assertThat(
              Json.STRICT
                  .readValue(Json.SENDING.writeValueAsBytes(spec(task)), RunSpec.class)
                  .task())
          .isEqualTo(task);
    }
  }

  @Test
  void aJobCannotClaimAnotherVersion() {
    String json =
        Json.SENDING
            .writeValueAsString(spec(QUESTION))
            .replace("\"protocolVersion\":2", "\"protocolVersion\":1");
    assertThatThrownBy(() -> Json.STRICT.readValue(json, RunSpec.class))
        .hasMessageContaining("protocolVersion");
  }
}
