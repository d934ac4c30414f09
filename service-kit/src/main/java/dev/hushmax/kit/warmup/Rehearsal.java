package dev.hushmax.kit.warmup;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.api.json.Json;
import dev.hushmax.api.question.Questions;
import dev.hushmax.messages.Admission;
import dev.hushmax.messages.Exclusions;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.QuestionSpec;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.messages.StepRequest;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Run;
import dev.hushmax.protocol.Step;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/**
 * A made-up top 20, with every server's part played in this process. Its counts and secrets are its
 * own, and nothing of it is sent or stored.
 */
@SuppressWarnings("deprecation") // Deprecated for all but the servers.
final class Rehearsal {

  static final int TOP = 20;

  private final Question question;
  private final Run run;
  private final int[] counts;

  /** Describes the job as the servers do to each other, and calibrates it. */
  Rehearsal() {
    // Two blocks, so that there is a final.
    int items = Protocol.BLOCK + 1024;
    Terms terms =
        StudyRequest.builder("Rehearsal", ItemList.numbered(items), BigDecimal.TEN).build().terms();
    JobRequest request =
        sent(JobRequest.builder(BigDecimal.TEN).top(TOP).build(), JobRequest.class);
    question = Question.plain(sent(terms, Terms.class).cells());
    Digest name = question.digest();
    QuestionSpec job =
        new QuestionSpec(
            UUID.randomUUID(),
            Exclusions.of(List.of()),
            Questions.parameters(request),
            question.shape());
    RunSpec spec =
        sent(
                new Admission(
                    RunSpec.of(name, terms, new FrozenList(name, 3), job), question.bytes()),
                Admission.class)
            .run();
    run =
        sent(new StepRequest(spec, Step.block(0), false), StepRequest.class)
            .run()
            .toRun(name, MadeUpServers.COMMITTEE);
    counts = new int[items];
    Arrays.fill(counts, 0, TOP, terms.maxCount());
  }

  /** The first items win. */
  Answer perform() {
    return sent(new MadeUpServers(run).ask(question, counts), Answer.class);
  }

  private static <T> T sent(T message, Class<T> type) {
    return Json.STRICT.readValue(Json.SENDING.writeValueAsBytes(message), type);
  }
}
