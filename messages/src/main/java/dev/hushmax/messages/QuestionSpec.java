package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import java.math.BigDecimal;
import java.util.UUID;

/**
 * A job: a run that is paid for from the budget. The question itself goes only to the compute
 * servers, at admission.
 */
public record QuestionSpec(
    UUID id, Exclusions exclusions, QuestionParameters parameters, QuestionShape shape) {
  public QuestionSpec {
    Fields.required("id", id);
    Fields.required("exclusions", exclusions);
    Fields.required("parameters", parameters);
    Fields.required("shape", shape);
  }

  public BigDecimal epsilon() {
    return parameters.epsilon().value();
  }
}
