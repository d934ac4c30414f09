package dev.hushmax.messages;

import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.question.Questions;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Run;
import dev.hushmax.protocol.SelectionRun;
import java.math.BigDecimal;
import java.util.UUID;

/** A job of protocol version 1, which ranks all the items of a study without groups. */
@SuppressWarnings("deprecation") // Deprecated for all but the servers.
public record JobSpec(UUID id, Exclusions exclusions, JobRequest parameters) implements Task.Job {
  public JobSpec {
    Fields.required("id", id);
    Fields.required("exclusions", exclusions);
    if (!Questions.isPlain(Fields.required("parameters", parameters))) {
      throw InputException.ofField("parameters", "ask for more than protocol version 1 can do.");
    }
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public BigDecimal epsilon() {
    return parameters.parameters().epsilon().value();
  }

  @Override
  public Run toRun(Digest context, Population population) {
    return SelectionRun.of(context, population, parameters.parameters());
  }

  @Override
  public <T> T match(Cases<T> cases) {
    return cases.ranking(this);
  }
}
