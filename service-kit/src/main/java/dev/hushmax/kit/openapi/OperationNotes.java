package dev.hushmax.kit.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Problem;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Copies a manual's examples and refusals into operations. */
record OperationNotes(Manual manual, Components components) {
  void addTo(Operation operation) {
    Manual.Entry entry = manual.entry(operation.getOperationId());
    Map<String, Manual.Argument> own = requireNonNullElse(entry.parameters(), Map.of());
    for (Parameter parameter :
        requireNonNullElse(operation.getParameters(), List.<Parameter>of())) {
      describe(parameter, manual.parameters().get(parameter.getName()));
      describe(parameter, own.get(parameter.getName()));
    }
    if (operation.getRequestBody() != null) {
      illustrate(operation.getRequestBody().getContent(), entry.request());
    }
    operation.getResponses().values().forEach(ok -> illustrate(ok.getContent(), entry.answer()));

    Stream.concat(
            requireNonNullElse(entry.refusals(), List.<String>of()).stream(),
            manual.always().stream())
        .collect(
            Collectors.groupingBy(
                code -> manual.cause(code).status(), TreeMap::new, Collectors.toList()))
        .forEach(
            (status, codes) ->
                operation.getResponses().addApiResponse(status.toString(), refusal(codes)));
  }

  private static void describe(Parameter parameter, Manual.@Nullable Argument argument) {
    if (argument != null && argument.description() != null) {
      parameter.setDescription(argument.description());
    }
    if (argument != null && argument.example() != null) {
      parameter.setExample(argument.example());
    }
  }

  private static void illustrate(@Nullable Content content, @Nullable Object example) {
    if (content != null && example != null) {
      content.values().forEach(media -> media.setExample(example));
    }
  }

  private ApiResponse refusal(List<String> codes) {
    MediaType media = new MediaType().schema(new JsonSchema().$ref("Problem"));
    for (String code : codes) {
      components.addExamples(code, new Example().value(problem(code)));
      media.addExamples(code, new Example().$ref(code));
    }
    return new ApiResponse()
        .description(codes.stream().collect(Collectors.joining("`, `", "Code `", "`")))
        .content(new Content().addMediaType("application/problem+json", media));
  }

  private Problem problem(String code) {
    Manual.Cause cause = manual.cause(code);
    String title = HttpStatus.valueOf(cause.status()).getReasonPhrase();
    return new Problem(
        "urn:hushmax:problem:" + code, title, cause.status(), cause.detail(), code, null, null);
  }
}
