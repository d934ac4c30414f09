package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionRun;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.Run;
import java.math.BigDecimal;
import java.util.UUID;

/**
 * A job of protocol version 2. The question itself goes only to the compute servers, at admission.
 */
public record QuestionSpec(
    UUID id, Exclusions exclusions, QuestionParameters parameters, QuestionShape shape)
    implements Task.Job {
  public QuestionSpec {
    Fields.required("id", id);
    Fields.required("exclusions", exclusions);
    Fields.required("parameters", parameters);
    Fields.required("shape", shape);
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public BigDecimal epsilon() {
    return parameters.epsilon().value();
  }

  @Override
  public Run toRun(Digest context, Population population) {
    return QuestionRun.of(context, population, shape, parameters);
  }

  @Override
  public <T> T match(Cases<T> cases) {
    return cases.question(this);
  }
}
